package pegminer.extras.identity;

import java.util.List;
import okio.Buffer;
import okio.ByteString;
import pegminer.factom.FactoidTransaction;
import pegminer.factom.Hash;
import pegminer.factom.internal.Base58Check;
import pegminer.factom.internal.Ed25519Key;

/**
 * One of an identity's four secret keys. Level 1 signs its messages. Only {@link #secret} reveals
 * it.
 */
public final class IdentityKey {
  static final int LEVELS = 4;
  private static final int LENGTH = 53;
  private static final List<String> SECRET_PREFIXES =
      List.of("4db6c9", "4db6e7", "4db705", "4db723");
  private static final List<String> PUBLIC_PREFIXES =
      List.of("3fbeba", "3fbed8", "3fbef6", "3fbf14");

  private final int level;
  private final Ed25519Key key;

  private IdentityKey(int level, Ed25519Key key) {
    this.level = level;
    this.key = key;
  }

  /** Reads {@code sk1...} to {@code sk4...}. A refusal never repeats the text. */
  public static IdentityKey parse(String secret) {
    if (secret.length() != LENGTH || !secret.matches("sk[1-4].*")) {
      throw new IllegalArgumentException(
          "not an identity's secret key, which starts with sk1 to sk4 and has 53 characters");
    }
    int level = secret.charAt(2) - '0';
    try {
      return new IdentityKey(
          level, new Ed25519Key(Base58Check.decode(prefix(SECRET_PREFIXES, level), secret)));
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("not an identity's secret key: " + e.getMessage(), e);
    }
  }

  static IdentityKey random(int level) {
    return new IdentityKey(level, Ed25519Key.random());
  }

  /** A key's {@link #hash} as people write it: {@code id1...} to {@code id4...}. */
  public static String publicText(int level, Hash hash) {
    return Base58Check.encode(prefix(PUBLIC_PREFIXES, level), hash.bytes());
  }

  public int level() {
    return level;
  }

  /** What stands for the key in the identity's first entry. */
  public Hash hash() {
    return hashOf(new Buffer().writeByte(1).write(key.publicKey()).readByteString());
  }

  public String secret() {
    return Base58Check.encode(prefix(SECRET_PREFIXES, level), key.seed());
  }

  public FactoidTransaction.Signature sign(ByteString message) {
    return new FactoidTransaction.Signature(key.publicKey(), key.sign(message));
  }

  @Override
  public String toString() {
    return "the key of " + publicText(level, hash());
  }

  static Hash hashOf(ByteString redeemCondition) {
    return Hash.sha256(redeemCondition.sha256());
  }

  private static ByteString prefix(List<String> prefixes, int level) {
    return ByteString.decodeHex(prefixes.get(level - 1));
  }
}
