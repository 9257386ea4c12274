package pegminer.extras.identity;

import java.security.SecureRandom;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import okio.ByteString;
import pegminer.factom.Entry;
import pegminer.factom.Hash;
import pegminer.factom.internal.Ed25519Key;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/**
 * All that the owner of a new identity must keep: its keys, and the nonces that name its chains.
 */
public final class IdentitySecrets {
  private static final int FORMAT = 1;
  private static final int MATRYOSHKA_DEPTH = 100_000;

  private final List<IdentityKey> keys;
  private final Entry identityChain;
  private final Entry managementChain;
  private final Ed25519Key signingKey;
  private final Hash matryoshkaSeed;

  private IdentitySecrets(
      List<IdentityKey> keys,
      Function<List<ByteString>, ByteString> identityNonce,
      Function<List<ByteString>, ByteString> managementNonce,
      Ed25519Key signingKey,
      Hash matryoshkaSeed) {
    this.keys = keys;
    List<ByteString> names = ChainNames.ofIdentity(keys.stream().map(IdentityKey::hash).toList());
    this.identityChain = ChainNames.firstEntry(names, identityNonce.apply(names));
    List<ByteString> managementNames = ChainNames.ofManagement(identityChain.chainId());
    this.managementChain =
        ChainNames.firstEntry(managementNames, managementNonce.apply(managementNames));
    this.signingKey = signingKey;
    this.matryoshkaSeed = matryoshkaSeed;
  }

  /** Makes new keys and searches for the nonces, which takes some seconds. */
  public static IdentitySecrets generate() {
    // From a random start, so that nobody can take the management chain's name first.
    Function<List<ByteString>, ByteString> search =
        names -> ChainNames.findNonce(names, new SecureRandom().nextLong());
    return new IdentitySecrets(
        IntStream.rangeClosed(1, IdentityKey.LEVELS).mapToObj(IdentityKey::random).toList(),
        search,
        search,
        Ed25519Key.random(),
        new Hash(Ed25519Key.random().seed()));
  }

  /** Reads what {@link #reveal} wrote. A refusal never repeats the text. */
  public static IdentitySecrets parse(String text) {
    boolean newer = false;
    try {
      JsonNode json = JsonMapper.shared().readTree(text);
      newer = json.path("format").intValue(0) > FORMAT;
      List<IdentityKey> keys =
          json.required("keys")
              .valueStream()
              .map(key -> IdentityKey.parse(key.stringValue("")))
              .toList();
      IdentitySecrets secrets =
          new IdentitySecrets(
              keys,
              _ -> hex(json, "nonce"),
              _ -> hex(json, "management_nonce"),
              new Ed25519Key(hex(json, "signing_key")),
              new Hash(hex(json, "matryoshka_seed")));
      if (!newer && secrets.isSound()) {
        return secrets;
      }
    } catch (JacksonException | IllegalArgumentException _) {
      // Refused below.
    }
    throw new IllegalArgumentException(
        newer
            ? "an identity's file of a newer format than this release reads"
            : "not an identity's file, or a damaged one");
  }

  /**
   * The public half of a server's key, which factomd's settings hold as {@code LocalServerPrivKey}.
   */
  public static ByteString publicSigningKey(String secretHex) {
    if (!secretHex.matches("\\p{XDigit}{64}")) {
      throw new IllegalArgumentException("must hold 64 hex digits");
    }
    return new Ed25519Key(ByteString.decodeHex(secretHex)).publicKey();
  }

  /** One line of JSON, with every secret in it. */
  public String reveal() {
    ObjectNode json = JsonNodeFactory.instance.objectNode().put("format", FORMAT);
    keys.forEach(key -> json.withArrayProperty("keys").add(key.secret()));
    return json.put("nonce", identityChain.extIds().getLast().hex())
        .put("management_nonce", managementChain.extIds().getLast().hex())
        .put("signing_key", signingKey.seed().hex())
        .put("matryoshka_seed", matryoshkaSeed.toString())
        .toString();
  }

  public Hash chainId() {
    return identityChain.chainId();
  }

  public Hash managementChainId() {
    return managementChain.chainId();
  }

  /** The first entries of its own chain and of its management chain. */
  public List<Entry> chains() {
    return List.of(identityChain, managementChain);
  }

  /** The key that signs for it. */
  public IdentityKey firstKey() {
    return keys.getFirst();
  }

  /** The public half of the key that its server signs blocks with. */
  public ByteString signingKey() {
    return signingKey.publicKey();
  }

  /** The seed, hashed 100,000 times. factomd demands one of a server, and never uses it. */
  public Hash matryoshkaHash() {
    return Stream.iterate(matryoshkaSeed, hash -> Hash.sha256(hash.bytes()))
        .skip(MATRYOSHKA_DEPTH)
        .findFirst()
        .orElseThrow();
  }

  @Override
  public String toString() {
    return "the secrets of " + chainId();
  }

  private boolean isSound() {
    return keys.stream().map(IdentityKey::level).toList().equals(List.of(1, 2, 3, 4))
        && chains().stream().map(Entry::chainId).allMatch(ChainNames::hasIdentityPrefix);
  }

  private static ByteString hex(JsonNode json, String key) {
    return ByteString.decodeHex(json.required(key).stringValue(""));
  }
}
