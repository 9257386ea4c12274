package pegminer.factom;

import okio.ByteString;

/** An FA address, which holds factoids and is paid PegNet's rewards. Prints as {@code FA...}. */
public record FactoidAddress(Hash rcdHash) {
  static final int RCD_TYPE = 1;

  public static FactoidAddress parse(String text) {
    return new FactoidAddress(new Hash(AddressKind.FACTOID_PUBLIC.parse(text)));
  }

  static FactoidAddress ofPublicKey(ByteString publicKey) {
    return new FactoidAddress(Hash.sha256d(rcd(publicKey)));
  }

  /** The redeem condition: one signature by this key. */
  static ByteString rcd(ByteString publicKey) {
    return new Encoder().put(1, RCD_TYPE).put(publicKey).finish();
  }

  @Override
  public String toString() {
    return AddressKind.FACTOID_PUBLIC.format(rcdHash.bytes());
  }
}
