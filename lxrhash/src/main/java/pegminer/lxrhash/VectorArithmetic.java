package pegminer.lxrhash;

import static jdk.incubator.vector.LongVector.fromArray;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.XOR;

import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * Rows on the Vector API, at the machine's own width. It must not be loaded until {@link
 * VectorSupport} has found the incubator module.
 *
 * <p>No method of ours may take or return a vector: whenever the JIT declined to inline one, every
 * vector would become an object and the kernel several times slower, for good.
 */
final class VectorArithmetic implements Arithmetic {
  private static final VectorSpecies<Long> SPECIES = LongVector.SPECIES_PREFERRED;

  static int bits() {
    return SPECIES.vectorBitSize();
  }

  @Override
  public void index(long[][] operands, int[] distances, long[] out, int count) {
    long[] w = operands[0], x = operands[1], y = operands[2], z = operands[3];
    int wBits = distances[0], xBits = distances[1], yBits = distances[2], zBits = distances[3];
    for (int i = 0; i < count; i += SPECIES.length()) {
      fromArray(SPECIES, w, i)
          .lanewise(LSHR, wBits)
          .lanewise(XOR, fromArray(SPECIES, x, i).lanewise(LSHR, xBits))
          .lanewise(XOR, fromArray(SPECIES, y, i).lanewise(LSHR, yBits))
          .lanewise(XOR, fromArray(SPECIES, z, i).lanewise(LSHR, zBits))
          .intoArray(out, i);
    }
  }

  @Override
  public void value(long[][] operands, int[] distances, long[] out, int count) {
    long[] w = operands[0], x = operands[1], y = operands[2], z = operands[3];
    int wBits = distances[0], xBits = distances[1], yBits = distances[2], zBits = distances[3];
    for (int i = 0; i < count; i += SPECIES.length()) {
      fromArray(SPECIES, w, i)
          .lanewise(LSHL, wBits)
          .lanewise(XOR, fromArray(SPECIES, x, i).lanewise(LSHL, xBits))
          .lanewise(XOR, fromArray(SPECIES, y, i).lanewise(LSHR, yBits))
          .lanewise(XOR, fromArray(SPECIES, z, i).lanewise(LSHR, zBits))
          .intoArray(out, i);
    }
  }
}
