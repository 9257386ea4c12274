package pegminer.extras.identity;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import okio.ByteString;
import pegminer.extras.identity.Declaration.Kind;
import pegminer.extras.shared.ChainHistory;
import pegminer.factom.Entry;
import pegminer.factom.Hash;
import pegminer.factom.rpc.FactomdClient;
import pegminer.factom.rpc.NodeException;

/**
 * Works out one identity in factomd's order: all of its own chain, and then the management chain
 * that it names last.
 */
final class IdentityReader {
  private final FactomdClient node;
  private final Hash identity;
  private Hash signer = Hash.ZERO;
  private Optional<Integer> registered = Optional.empty();
  private Optional<Identity.Management> management = Optional.empty();
  private ServerSettings server = ServerSettings.NONE;
  private int ignored;

  IdentityReader(FactomdClient node, Hash identity) {
    this.node = node;
    this.identity = identity;
  }

  Optional<Identity> read() throws IOException {
    List<ChainHistory.Item> own = ChainHistory.of(node, identity);
    Optional<List<Hash>> keys = keysIn(own);
    if (keys.isEmpty()) {
      return Optional.empty();
    }
    readOwn(own, keys.get());
    if (management.isPresent()) {
      readManagement(management.get());
    }
    readRegistrations();
    return Optional.of(
        new Identity(
            identity,
            own.getFirst().height(),
            keys.get(),
            registered,
            management,
            server,
            ignored));
  }

  Optional<List<Hash>> readKeys() throws IOException {
    return keysIn(ChainHistory.of(node, identity));
  }

  Optional<Hash> readManagementChainId() throws IOException {
    List<ChainHistory.Item> own = ChainHistory.of(node, identity);
    Optional<List<Hash>> keys = keysIn(own);
    if (keys.isPresent()) {
      readOwn(own, keys.get());
    }
    return management.map(Identity.Management::chainId);
  }

  private Optional<List<Hash>> keysIn(List<ChainHistory.Item> own) throws NodeException {
    return own.isEmpty() ? Optional.empty() : ChainNames.keysIn(entry(own.getFirst()));
  }

  private void readOwn(List<ChainHistory.Item> own, List<Hash> keys) throws IOException {
    signer = keys.getFirst();
    applyAfterFirst(own);
  }

  private void readManagement(Identity.Management named) throws IOException {
    List<ChainHistory.Item> items = ChainHistory.of(node, named.chainId());
    if (!items.isEmpty()
        && ChainNames.isNamed(entry(items.getFirst()), ChainNames.ofManagement(identity))) {
      management =
          Optional.of(
              new Identity.Management(
                  named.chainId(), named.registered(), Optional.of(items.getFirst().height())));
      applyAfterFirst(items);
    }
  }

  private void readRegistrations() throws IOException {
    for (ChainHistory.Item item :
        ChainHistory.of(node, IdentitySigner.REGISTRATION_CHAIN.chainId())) {
      Entry entry = entry(item);
      // Most are other identities', whose signatures need no check.
      if (entry.extIds().contains(identity.bytes())) {
        ours(entry)
            .filter(found -> found.kind() == Kind.REGISTRATION)
            .ifPresent(_ -> registered = Optional.of(item.height()));
      }
    }
  }

  private void applyAfterFirst(List<ChainHistory.Item> items) throws IOException {
    for (ChainHistory.Item item : items.subList(1, items.size())) {
      Entry entry = entry(item);
      Optional<Declaration> declaration = ours(entry);
      if (declaration.isPresent() && holds(declaration.get(), entry.chainId(), item.height())) {
        apply(declaration.get(), item.height());
      } else {
        ignored++;
      }
    }
  }

  private Optional<Declaration> ours(Entry entry) {
    return Declaration.read(entry)
        .filter(found -> found.signer().equals(signer))
        .filter(found -> found.kind() == Kind.MANAGEMENT_CHAIN || found.subject().equals(identity));
  }

  /** factomd takes a Matryoshka hash from either chain, and an older message after a newer one. */
  private boolean holds(Declaration declaration, Hash chainId, int height) throws NodeException {
    boolean inOwnChain = chainId.equals(identity);
    return switch (declaration.kind()) {
      case REGISTRATION -> true;
      case MANAGEMENT_CHAIN -> inOwnChain;
      case COINBASE_ADDRESS -> inOwnChain && isTimely(declaration, height);
      case SIGNING_KEY, ANCHOR_KEY, EFFICIENCY -> !inOwnChain && isTimely(declaration, height);
      case MATRYOSHKA_HASH -> isTimely(declaration, height);
    };
  }

  private boolean isTimely(Declaration declaration, int height) throws NodeException {
    return declaration.isTimelyAt(node.directoryBlock(height).time());
  }

  private void apply(Declaration declaration, int height) {
    List<ByteString> fields = declaration.fields();
    switch (declaration.kind()) {
      case REGISTRATION -> registered = Optional.of(height);
      case MANAGEMENT_CHAIN ->
          management =
              Optional.of(
                  new Identity.Management(
                      declaration.subject(),
                      management.map(Identity.Management::registered).orElse(height),
                      Optional.empty()));
      case SIGNING_KEY -> server = server.withSigningKey(fields.get(1));
      case ANCHOR_KEY ->
          server =
              server.withAnchorKey(
                  new AnchorKey(
                      Byte.toUnsignedInt(fields.get(1).getByte(0)),
                      Byte.toUnsignedInt(fields.get(2).getByte(0)),
                      fields.get(3)));
      case MATRYOSHKA_HASH -> server = server.withMatryoshkaHash(fields.get(1));
      case EFFICIENCY -> server = server.withEfficiency(fields.get(1).asByteBuffer().getChar());
      case COINBASE_ADDRESS -> server = server.withCoinbaseAddress(fields.get(1));
    }
  }

  private Entry entry(ChainHistory.Item item) throws NodeException {
    return node.entry(item.entryHash());
  }
}
