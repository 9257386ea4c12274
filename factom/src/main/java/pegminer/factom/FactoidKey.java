package pegminer.factom;

import okio.ByteString;
import pegminer.factom.internal.Ed25519Key;

/** An Fs secret, which spends factoids. Only {@link #secret} reveals it. */
public final class FactoidKey {
  private final Ed25519Key key;

  private FactoidKey(Ed25519Key key) {
    this.key = key;
  }

  public static FactoidKey parse(String secret) {
    return new FactoidKey(new Ed25519Key(AddressKind.FACTOID_SECRET.parse(secret)));
  }

  public static FactoidKey random() {
    return new FactoidKey(Ed25519Key.random());
  }

  public FactoidAddress address() {
    return FactoidAddress.ofPublicKey(key.publicKey());
  }

  /** The key as {@code Fs...}. */
  public String secret() {
    return AddressKind.FACTOID_SECRET.format(key.seed());
  }

  public FactoidTransaction.Signature sign(ByteString message) {
    return new FactoidTransaction.Signature(key.publicKey(), key.sign(message));
  }

  @Override
  public String toString() {
    return "the key of " + address();
  }
}
