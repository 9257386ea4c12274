package pegminer.grader;

import java.util.Arrays;

/**
 * The protobuf wire format with the leniencies of pegnetd's generated Go parser, which stock Java
 * readers do not share.
 */
final class ProtobufReader {
  static final int VARINT = 0;
  static final int FIXED64 = 1;
  static final int BYTES = 2;
  static final int START_GROUP = 3;
  static final int END_GROUP = 4;
  static final int FIXED32 = 5;

  private final byte[] in;
  private int position;

  ProtobufReader(byte[] in) {
    this.in = in;
  }

  static int wireType(long tag) {
    return (int) tag & 7;
  }

  int position() {
    return position;
  }

  boolean hasMore() {
    return position < in.length;
  }

  /** At most ten bytes, which may be padded; bits beyond 64 are dropped. */
  long varint() throws InvalidRecordException {
    long value = 0;
    for (int shift = 0; shift < Long.SIZE; shift += 7) {
      byte next = in[advance(1)];
      value |= (next & 0x7FL) << shift;
      if (next >= 0) {
        return value;
      }
    }
    throw malformed("a varint has over ten bytes");
  }

  byte[] bytes() throws InvalidRecordException {
    int start = advance(varint());
    return Arrays.copyOfRange(in, start, position);
  }

  /** Reads a length, and returns the position at which that many bytes end. */
  int endOfRun() throws InvalidRecordException {
    long length = varint();
    requireAvailable(length);
    return position + (int) length;
  }

  /** Skips an unknown field. Inside a group, field numbers are never looked at. */
  void skip(int wireType) throws InvalidRecordException {
    int depth = 0;
    for (int type = wireType; ; type = wireType(varint())) {
      switch (type) {
        case VARINT -> varint();
        case FIXED64 -> advance(8);
        case BYTES -> advance(varint());
        case START_GROUP -> depth++;
        case END_GROUP -> depth--;
        case FIXED32 -> advance(4);
        default -> throw malformed("wire type " + type + " does not exist");
      }
      if (depth < 0) {
        throw malformed("a group ends that never began");
      }
      if (depth == 0) {
        return;
      }
    }
  }

  static InvalidRecordException malformed(String fault) {
    return new InvalidRecordException(Refusal.UNDECODABLE, fault);
  }

  /** Moves past {@code count} bytes, and returns where they start. */
  private int advance(long count) throws InvalidRecordException {
    requireAvailable(count);
    int start = position;
    position += (int) count;
    return start;
  }

  private void requireAvailable(long count) throws InvalidRecordException {
    if (count < 0 || count > in.length - position) {
      throw malformed("it is cut short");
    }
  }
}
