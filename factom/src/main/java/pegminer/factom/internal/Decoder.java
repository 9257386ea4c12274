package pegminer.factom.internal;

import java.time.Instant;
import okio.ByteString;

/** Reads Factom's big-endian binary forms; every fault is an {@link IllegalArgumentException}. */
public final class Decoder {
  private final String subject;
  private final ByteString in;
  private int position;

  /** The {@code subject} is named in errors: "the entry". */
  public Decoder(String subject, ByteString in) {
    this.subject = subject;
    this.in = in;
  }

  public boolean hasMore() {
    return position < in.size();
  }

  public int position() {
    return position;
  }

  public ByteString bytes(long size) {
    require(size >= 0 && size <= in.size() - position, "is cut short");
    int start = position;
    position += (int) size;
    return in.substring(start, position);
  }

  public ByteString rest() {
    return bytes(in.size() - position);
  }

  /** The 32 bytes of a hash or a public key. */
  public ByteString digest() {
    return bytes(32);
  }

  public long unsigned(int size) {
    long value = 0;
    for (byte b : bytes(size).toByteArray()) {
      value = value << Byte.SIZE | Byte.toUnsignedLong(b);
    }
    return value;
  }

  /** Four bytes that hold a height or a count. */
  public int count() {
    long value = unsigned(4);
    require(value <= Integer.MAX_VALUE, "has a height or count out of range");
    return (int) value;
  }

  public Instant millis() {
    return Instant.ofEpochMilli(unsigned(6));
  }

  public long varInt() {
    long value = 0;
    long group;
    do {
      require(value >>> 57 == 0, "has a number beyond 64 bits");
      group = unsigned(1);
      value = value << 7 | (group & 0x7F);
    } while (group >= 0x80);
    return value;
  }

  public void expectVersion(int version) {
    require(unsigned(1) == version, "is not of version " + version);
  }

  public void expectEnd() {
    require(!hasMore(), "has bytes left over");
  }

  public void require(boolean condition, String fault) {
    if (!condition) {
      throw new IllegalArgumentException(subject + " " + fault);
    }
  }
}
