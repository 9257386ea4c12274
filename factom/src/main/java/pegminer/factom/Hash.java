package pegminer.factom;

import okio.ByteString;

/** A 32-byte hash: an entry hash, chain id, transaction id or KeyMR. Prints as lower-case hex. */
public record Hash(ByteString bytes) implements Comparable<Hash> {
  static final int SIZE = 32;

  public static final Hash ZERO = new Hash(ByteString.of(new byte[SIZE]));

  public Hash {
    if (bytes.size() != SIZE) {
      throw new IllegalArgumentException("a hash has 32 bytes, not " + bytes.size());
    }
  }

  public static Hash parse(String hex) {
    return new Hash(ByteString.decodeHex(hex));
  }

  public static Hash sha256(ByteString data) {
    return new Hash(data.sha256());
  }

  /** SHA-256 applied twice. */
  static Hash sha256d(ByteString data) {
    return new Hash(data.sha256().sha256());
  }

  @Override
  public int compareTo(Hash other) {
    return bytes.compareTo(other.bytes);
  }

  @Override
  public String toString() {
    return bytes.hex();
  }
}
