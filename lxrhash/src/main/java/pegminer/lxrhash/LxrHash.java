package pegminer.lxrhash;

import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * The plain hash: one input at a time, written to be held against the specification. Safe to share
 * between threads. For many inputs, a {@link Kernel} is an order of magnitude faster.
 */
public final class LxrHash {
  /** The hash size that PegNet uses. */
  public static final int PEGNET_BITS = 256;

  private final Table table;
  private final int sizeInBytes;

  /** A hash of PegNet's size. */
  public LxrHash(Table table) {
    this(table, PEGNET_BITS);
  }

  /** A hash of {@code bits} bits, rounded up to whole bytes. */
  public LxrHash(Table table, int bits) {
    if (bits < 1) {
      throw new IllegalArgumentException("a hash needs at least 1 bit, not " + bits);
    }
    this.table = table;
    this.sizeInBytes = Math.ceilDiv(bits, Byte.SIZE);
  }

  public byte[] hash(byte[] input) {
    State state = new State(table, sizeInBytes);
    for (int j = 0; j < input.length; j++) {
      state.spin(input[j] & 0xFFL, j % sizeInBytes);
    }
    for (int j = 0; j < input.length; j++) {
      state.step(input[j] & 0xFFL, j % sizeInBytes);
    }
    byte[] output = new byte[sizeInBytes];
    for (int k = sizeInBytes - 1; k >= 0; k--) {
      output[k] = state.reduce(k);
    }
    return output;
  }

  /** The hash's first eight bytes, big-endian; a shorter hash is padded with zeros. */
  public long leadingWord(byte[] input) {
    return ByteBuffer.wrap(Arrays.copyOf(hash(input), Long.BYTES)).getLong();
  }

  public Table table() {
    return table;
  }

  int sizeInBytes() {
    return sizeInBytes;
  }

  /** The registers, under the specification's names. */
  private static final class State {
    private final Table table;
    private final long[] h;
    private long a;
    private long p;
    private long q;
    private long r;

    State(Table table, int words) {
      this.table = table;
      this.h = new long[words];
      this.a = table.spec().seed();
    }

    void spin(long x, int k) {
      long t = t(a ^ x);
      a = a << 7 ^ a >>> 5 ^ x << 20 ^ x << 16 ^ x ^ t << 20 ^ t << 12 ^ t << 4;
      p = p << 9 ^ p >>> 3 ^ h[k];
      h[k] = p ^ a;
      rotate();
    }

    void step(long x, int k) {
      p = p << 9 ^ p >>> 1 ^ a ^ t(a >>> 5 ^ x) << 3;
      p = p << 5 ^ p >>> 3 ^ t(p ^ x) << 7;
      p = p << 7 ^ p >>> 7 ^ t(a ^ p >>> 7) << 5;
      p = p << 11 ^ p >>> 5 ^ t(x ^ a >>> 11 ^ p) << 27;

      h[k] = p ^ a ^ h[k] << 7 ^ h[k] >>> 13;

      a = a << 17 ^ a >>> 5 ^ p ^ t(a ^ p >>> 27 ^ x) << 3;
      a = a << 13 ^ a >>> 3 ^ t(a ^ p) << 7;
      a = a << 15 ^ a >>> 7 ^ t(a >>> 7 ^ p) << 11;
      a = a << 9 ^ a >>> 11 ^ t(x ^ a ^ p) << 3;

      p = p << 7 ^ p >>> 27 ^ a ^ t(a >>> 3) << 13;
      p = p << 3 ^ p >>> 13 ^ t(p ^ x) << 11;
      p = p << 8 ^ p >>> 11 ^ t(a ^ p >>> 11) << 9;
      p = p << 6 ^ p >>> 9 ^ t(x ^ a ^ p) << 3;

      a = a << 23 ^ a >>> 3 ^ p ^ t(a ^ x ^ p >>> 3) << 7;
      a = a << 17 ^ a >>> 7 ^ t(a ^ p >>> 3) << 5;
      a = a << 13 ^ a >>> 5 ^ t(a >>> 5 ^ p) << 1;
      a = a << 11 ^ a >>> 1 ^ t(x ^ a ^ p) << 7;

      p = p << 5 ^ p >>> 3 ^ a ^ t(a >>> 7 ^ p >>> 3) << 6;
      p = p << 8 ^ p >>> 6 ^ t(p ^ x) << 11;
      p = p << 11 ^ p >>> 11 ^ t(a ^ p >>> 11) << 5;
      p = p << 7 ^ p >>> 5 ^ t(x ^ a >>> 7 ^ a ^ p) << 17;

      q = q << 3 ^ q >>> 17 ^ p ^ t(a ^ q >>> 5 ^ x) << 13;
      q = q << 6 ^ q >>> 13 ^ t(q) << 11;
      q = q << 11 ^ q >>> 11 ^ t(a ^ p ^ q >>> 11) << 23;
      q = q << 4 ^ q >>> 23 ^ t(x ^ a >>> 8 ^ a ^ q >>> 10) << 1;

      p = q << 3 ^ q >>> 1 ^ h[k] ^ x;
      a = a << 9 ^ a >>> 7 ^ p >>> 1 ^ t(q >>> 1 ^ h[k]) << 5;
      rotate();
    }

    byte reduce(int k) {
      step(h[k], k);
      return (byte) (t(a) ^ t(h[k]));
    }

    private void rotate() {
      long oldR = r;
      r = q;
      q = p;
      p = oldR;
    }

    private long t(long index) {
      return table.at(index);
    }
  }
}
