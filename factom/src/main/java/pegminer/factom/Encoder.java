package pegminer.factom;

import java.time.Instant;
import okio.Buffer;
import okio.ByteString;

/** Writes Factom's big-endian binary forms. */
final class Encoder {
  private final Buffer out = new Buffer();

  Encoder put(ByteString bytes) {
    out.write(bytes);
    return this;
  }

  Encoder put(Hash hash) {
    return put(hash.bytes());
  }

  /** An unsigned integer in {@code size} bytes. */
  Encoder put(int size, long value) {
    if (value >>> (Byte.SIZE * size) != 0) {
      throw new IllegalArgumentException(value + " does not fit in " + size + " unsigned bytes");
    }
    for (int i = size - 1; i >= 0; i--) {
      out.writeByte((int) (value >>> (Byte.SIZE * i)));
    }
    return this;
  }

  Encoder putMillis(Instant time) {
    return put(6, time.toEpochMilli());
  }

  /** varInt_F: unsigned base 128, highest group first, the top bit set on all but the last. */
  Encoder putVarInt(long value) {
    int groups = Math.ceilDiv(Long.SIZE - Long.numberOfLeadingZeros(value), 7);
    for (int group = groups - 1; group > 0; group--) {
      out.writeByte((int) (value >>> (7 * group)) | 0x80);
    }
    out.writeByte((int) value & 0x7F);
    return this;
  }

  ByteString finish() {
    return out.readByteString();
  }
}
