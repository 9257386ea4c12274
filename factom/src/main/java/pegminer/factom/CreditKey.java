package pegminer.factom;

import okio.ByteString;
import pegminer.factom.internal.Ed25519Key;

/** An Es secret, which spends entry credits. Only {@link #secret} reveals it. */
public final class CreditKey {
  private final Ed25519Key key;

  private CreditKey(Ed25519Key key) {
    this.key = key;
  }

  public static CreditKey parse(String secret) {
    return new CreditKey(new Ed25519Key(AddressKind.CREDIT_SECRET.parse(secret)));
  }

  public static CreditKey random() {
    return new CreditKey(Ed25519Key.random());
  }

  public CreditAddress address() {
    return new CreditAddress(key.publicKey());
  }

  /** The key as {@code Es...}. */
  public String secret() {
    return AddressKind.CREDIT_SECRET.format(key.seed());
  }

  ByteString sign(ByteString message) {
    return key.sign(message);
  }

  @Override
  public String toString() {
    return "the key of " + address();
  }
}
