package pegminer.factom;

import okio.ByteString;
import pegminer.factom.internal.Ed25519Key;

/** An EC address, which holds entry credits. Prints as {@code EC...}. */
public record CreditAddress(ByteString publicKey) {
  public CreditAddress {
    if (publicKey.size() != Ed25519Key.PUBLIC_KEY_SIZE) {
      throw new IllegalArgumentException("a public key has 32 bytes, not " + publicKey.size());
    }
  }

  public static CreditAddress parse(String text) {
    return new CreditAddress(AddressKind.CREDIT_PUBLIC.parse(text));
  }

  @Override
  public String toString() {
    return AddressKind.CREDIT_PUBLIC.format(publicKey);
  }
}
