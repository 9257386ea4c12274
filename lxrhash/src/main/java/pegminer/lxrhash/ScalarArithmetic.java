package pegminer.lxrhash;

/** Rows in plain loops, for any JVM. */
final class ScalarArithmetic implements Arithmetic {
  @Override
  public void index(Operands in, long[] out, int count) {
    long[] w = in.arrays[0], x = in.arrays[1], y = in.arrays[2], z = in.arrays[3];
    int wAt = in.starts[0], xAt = in.starts[1], yAt = in.starts[2], zAt = in.starts[3];
    int[] bits = in.distances;
    int wBits = bits[0], xBits = bits[1], yBits = bits[2], zBits = bits[3];
    for (int i = 0; i < count; i++) {
      out[i] =
          w[wAt + i] >>> wBits ^ x[xAt + i] >>> xBits ^ y[yAt + i] >>> yBits ^ z[zAt + i] >>> zBits;
    }
  }

  @Override
  public void value(Operands in, long[] out, int outStart, int count) {
    long[] w = in.arrays[0], x = in.arrays[1], y = in.arrays[2], z = in.arrays[3];
    int wAt = in.starts[0], xAt = in.starts[1], yAt = in.starts[2], zAt = in.starts[3];
    int[] bits = in.distances;
    int wBits = bits[0], xBits = bits[1], yBits = bits[2], zBits = bits[3];
    for (int i = 0; i < count; i++) {
      out[outStart + i] =
          w[wAt + i] << wBits ^ x[xAt + i] << xBits ^ y[yAt + i] >>> yBits ^ z[zAt + i] >>> zBits;
    }
  }
}
