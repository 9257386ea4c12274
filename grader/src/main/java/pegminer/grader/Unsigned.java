package pegminer.grader;

/** Arithmetic on longs that hold unsigned values. */
final class Unsigned {
  private Unsigned() {}

  /** The nearest double. */
  static double toDouble(long value) {
    // Halving keeps the lowest bit, which decides a tie in the rounding.
    return value >= 0 ? (double) value : 2 * (double) (value >>> 1 | (value & 1));
  }

  /** The whole part of a value from 0 to 2^64; larger ones saturate. */
  static long fromDouble(double value) {
    return value < 0x1p63 ? (long) value : (long) (value - 0x1p63) | Long.MIN_VALUE;
  }
}
