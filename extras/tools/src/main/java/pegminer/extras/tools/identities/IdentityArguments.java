package pegminer.extras.tools.identities;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import pegminer.console.input.Flags;
import pegminer.console.input.Invocation;
import pegminer.console.input.UsageException;
import pegminer.extras.identity.Identity;
import pegminer.extras.identity.IdentityKey;
import pegminer.extras.identity.IdentitySecrets;
import pegminer.extras.tools.common.Setting;
import pegminer.factom.Hash;
import pegminer.factom.rpc.FactomdClient;

/** Reads the identities and the keys that a command line names. */
public final class IdentityArguments {
  public static final String KEY_HELP =
      "The identity's file, or its sk1 key as a file or env:NAME.";

  private IdentityArguments() {}

  static Identity resolve(Hash chainId, FactomdClient node) throws IOException {
    return found(Identity.resolve(node, chainId), chainId, node);
  }

  private static <T> T found(Optional<T> identity, Hash chainId, FactomdClient node)
      throws IOException {
    if (identity.isPresent()) {
      return identity.get();
    }
    throw new IOException(
        node.chainHead(chainId).isPresent()
            ? "chain " + chainId + " is not an identity's"
            : node.hasChain(chainId)
                ? "identity " + chainId + " is in no saved block yet; try again after this block"
                : "the node has no chain " + chainId);
  }

  /** It throws unless the key is the one that signs for {@code identity}. */
  public static IdentityKey key(
      String flag, String written, Hash identity, FactomdClient node, Invocation host)
      throws IOException {
    return key(
        flag, written, identity, found(Identity.keysOf(node, identity), identity, node), host);
  }

  /** The same, where its keys have been read already. */
  static IdentityKey key(
      String flag, String written, Hash identity, List<Hash> keys, Invocation host) {
    IdentityKey key =
        Flags.parsed(
            flag + " is",
            Setting.secret(flag, written, host),
            text ->
                text.startsWith("{")
                    ? IdentitySecrets.parse(text).firstKey()
                    : IdentityKey.parse(text));
    if (key.level() != 1 || !key.hash().equals(keys.getFirst())) {
      throw new UsageException(flag + " is not the sk1 key of identity " + identity);
    }
    return key;
  }
}
