package pegminer.lxrhash;

import java.util.Arrays;

/**
 * One thread's working space: the registers that need to exist only for the lanes in hand. A {@link
 * Strip} is computed a slice at a time, so that these stay in the first-level cache.
 */
final class Slice {
  static final int WIDTH = 1024;

  final Operands operands = new Operands();

  /** Table indexes before a lookup, and their bytes after it. */
  final long[] t;

  final long[] zero;

  private final long[] constant;

  /** For strips of up to this many lanes. */
  Slice(int lanes) {
    t = new long[Arithmetic.padded(Math.min(lanes, WIDTH))];
    zero = new long[t.length];
    constant = new long[t.length];
  }

  /** The same value in every lane, until the next call. */
  long[] constant(long value) {
    if (constant[0] != value) {
      Arrays.fill(constant, value);
    }
    return constant;
  }
}
