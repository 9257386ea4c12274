package pegminer.lxrhash;

import java.util.Arrays;

/** A batch's inputs, numbered from 0 and all of one length, read a position at a time. */
interface Inputs {
  int length();

  /**
   * At least this many leading bytes are the same in the {@code count} inputs from {@code first}.
   */
  int commonPrefix(int first, int count);

  /** The unsigned byte at a position of one input. */
  long byteAt(int input, int position);

  /** Inputs that lie end to end in an array. Mutable, so that a hasher need not allocate one. */
  final class Stored implements Inputs {
    private byte[] bytes = {};
    private int length;

    void wrap(byte[] newBytes, int newLength) {
      bytes = newBytes;
      length = newLength;
    }

    @Override
    public int length() {
      return length;
    }

    @Override
    public int commonPrefix(int first, int count) {
      int start = first * length;
      int prefix = length;
      for (int i = 1, other = start + length; i < count; i++, other += length) {
        int difference =
            Arrays.mismatch(bytes, start, start + prefix, bytes, other, other + prefix);
        prefix = difference < 0 ? prefix : difference;
      }
      return prefix;
    }

    @Override
    public long byteAt(int input, int position) {
      return bytes[input * length + position] & 0xFFL;
    }
  }

  /** A prefix followed by the low bytes of a big-endian counter. These take no memory. */
  final class Counted implements Inputs {
    private final byte[] prefix;
    private final int counterBytes;
    private final long firstCounter;

    Counted(byte[] prefix, int counterBytes, long firstCounter) {
      this.prefix = prefix.clone();
      this.counterBytes = counterBytes;
      this.firstCounter = firstCounter;
    }

    @Override
    public int length() {
      return prefix.length + counterBytes;
    }

    @Override
    public int commonPrefix(int first, int count) {
      long differing = (firstCounter + first) ^ (firstCounter + first + count - 1);
      int differingBytes = Long.BYTES - Long.numberOfLeadingZeros(differing) / Byte.SIZE;
      return length() - Math.min(counterBytes, differingBytes);
    }

    @Override
    public long byteAt(int input, int position) {
      return position < prefix.length
          ? prefix[position] & 0xFFL
          : (firstCounter + input) >>> (Byte.SIZE * (length() - 1 - position)) & 0xFF;
    }
  }
}
