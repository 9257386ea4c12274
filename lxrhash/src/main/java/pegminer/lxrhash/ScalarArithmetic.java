package pegminer.lxrhash;

/** Rows in plain loops, for any JVM. */
final class ScalarArithmetic implements Arithmetic {
  @Override
  public void index(long[][] operands, int[] distances, long[] out, int count) {
    long[] w = operands[0], x = operands[1], y = operands[2], z = operands[3];
    int wBits = distances[0], xBits = distances[1], yBits = distances[2], zBits = distances[3];
    for (int i = 0; i < count; i++) {
      out[i] = w[i] >>> wBits ^ x[i] >>> xBits ^ y[i] >>> yBits ^ z[i] >>> zBits;
    }
  }

  @Override
  public void value(long[][] operands, int[] distances, long[] out, int count) {
    long[] w = operands[0], x = operands[1], y = operands[2], z = operands[3];
    int wBits = distances[0], xBits = distances[1], yBits = distances[2], zBits = distances[3];
    for (int i = 0; i < count; i++) {
      out[i] = w[i] << wBits ^ x[i] << xBits ^ y[i] >>> yBits ^ z[i] >>> zBits;
    }
  }
}
