package pegminer.factom.internal;

import okio.Buffer;
import okio.ByteString;

/** What each signer of a token's entry signs, by the standard FAT-103. */
public final class SaltedContent {
  private SaltedContent() {}

  /** {@code signer} is the place of the signature among the entry's, from 0. */
  public static ByteString digest(
      int signer, ByteString timestamp, ByteString chainId, ByteString content) {
    return new Buffer()
        .writeUtf8(Integer.toString(signer))
        .write(timestamp)
        .write(chainId)
        .write(content)
        .sha512();
  }
}
