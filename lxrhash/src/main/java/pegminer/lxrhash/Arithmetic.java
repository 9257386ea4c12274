package pegminer.lxrhash;

/**
 * The two loops that compute any {@link Row} over {@code count} lanes. Each XORs four shifted
 * operands; {@code out} may be one of them. They may go on to a multiple of {@link #WIDEST_VECTOR}.
 */
interface Arithmetic {
  /** The lanes in the widest vector there is, of 2,048 bits. Arrays are padded to it. */
  int WIDEST_VECTOR = 32;

  /** Shifts every operand right. */
  void index(Operands in, long[] out, int count);

  /** Shifts the first two operands left and the last two right. */
  void value(Operands in, long[] out, int outStart, int count);

  static int padded(int lanes) {
    return Math.ceilDiv(lanes, WIDEST_VECTOR) * WIDEST_VECTOR;
  }
}
