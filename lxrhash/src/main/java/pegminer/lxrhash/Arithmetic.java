package pegminer.lxrhash;

/**
 * The two loops that compute any {@link Row} over the first {@code count} lanes. Each XORs four
 * operands, shifted by the four distances; {@code out} may be one of them.
 */
interface Arithmetic {
  /** Shifts every operand right. */
  void index(long[][] operands, int[] distances, long[] out, int count);

  /** Shifts the first two operands left and the last two right. */
  void value(long[][] operands, int[] distances, long[] out, int count);
}
