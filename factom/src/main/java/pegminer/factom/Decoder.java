package pegminer.factom;

import java.time.Instant;
import okio.ByteString;

/** Reads Factom's big-endian binary forms; every fault is an {@link IllegalArgumentException}. */
final class Decoder {
  private final String subject;
  private final ByteString in;
  private int position;

  /** The {@code subject} is named in errors: "the entry". */
  Decoder(String subject, ByteString in) {
    this.subject = subject;
    this.in = in;
  }

  boolean hasMore() {
    return position < in.size();
  }

  int position() {
    return position;
  }

  ByteString bytes(long size) {
    require(size <= in.size() - position, "is cut short");
    int start = position;
    position += (int) size;
    return in.substring(start, position);
  }

  ByteString rest() {
    return bytes(in.size() - position);
  }

  Hash hash() {
    return new Hash(bytes(Hash.SIZE));
  }

  long unsigned(int size) {
    long value = 0;
    for (byte b : bytes(size).toByteArray()) {
      value = value << Byte.SIZE | Byte.toUnsignedLong(b);
    }
    return value;
  }

  /** Four bytes that hold a height or a count. */
  int count() {
    long value = unsigned(4);
    require(value <= Integer.MAX_VALUE, "has a height or count out of range");
    return (int) value;
  }

  Instant millis() {
    return Instant.ofEpochMilli(unsigned(6));
  }

  long varInt() {
    long value = 0;
    long group;
    do {
      require(value >>> 57 == 0, "has a number beyond 64 bits");
      group = unsigned(1);
      value = value << 7 | (group & 0x7F);
    } while (group >= 0x80);
    return value;
  }

  void expectVersion(int version) {
    require(unsigned(1) == version, "is not of version " + version);
  }

  void expectEnd() {
    require(!hasMore(), "has bytes left over");
  }

  void require(boolean condition, String fault) {
    if (!condition) {
      throw new IllegalArgumentException(subject + " " + fault);
    }
  }
}
