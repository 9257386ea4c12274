package pegminer.lxrhash;

import static jdk.incubator.vector.LongVector.broadcast;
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
 * vector would become an object and the kernel several times slower, for good. Distances are
 * broadcast first, because the JIT would move a scalar one to a vector register on every turn.
 */
final class VectorArithmetic implements Arithmetic {
  private static final VectorSpecies<Long> SPECIES = LongVector.SPECIES_PREFERRED;

  static int bits() {
    return SPECIES.vectorBitSize();
  }

  @Override
  public void index(Operands in, long[] out, int count) {
    long[] w = in.arrays[0], x = in.arrays[1], y = in.arrays[2], z = in.arrays[3];
    int wAt = in.starts[0], xAt = in.starts[1], yAt = in.starts[2], zAt = in.starts[3];
    int[] bits = in.distances;
    LongVector wBits = broadcast(SPECIES, bits[0]), xBits = broadcast(SPECIES, bits[1]);
    LongVector yBits = broadcast(SPECIES, bits[2]), zBits = broadcast(SPECIES, bits[3]);
    for (int i = 0; i < count; i += SPECIES.length()) {
      fromArray(SPECIES, w, wAt + i)
          .lanewise(LSHR, wBits)
          .lanewise(XOR, fromArray(SPECIES, x, xAt + i).lanewise(LSHR, xBits))
          .lanewise(XOR, fromArray(SPECIES, y, yAt + i).lanewise(LSHR, yBits))
          .lanewise(XOR, fromArray(SPECIES, z, zAt + i).lanewise(LSHR, zBits))
          .intoArray(out, i);
    }
  }

  @Override
  public void value(Operands in, long[] out, int outStart, int count) {
    long[] w = in.arrays[0], x = in.arrays[1], y = in.arrays[2], z = in.arrays[3];
    int wAt = in.starts[0], xAt = in.starts[1], yAt = in.starts[2], zAt = in.starts[3];
    int[] bits = in.distances;
    LongVector wBits = broadcast(SPECIES, bits[0]), xBits = broadcast(SPECIES, bits[1]);
    LongVector yBits = broadcast(SPECIES, bits[2]), zBits = broadcast(SPECIES, bits[3]);
    for (int i = 0; i < count; i += SPECIES.length()) {
      fromArray(SPECIES, w, wAt + i)
          .lanewise(LSHL, wBits)
          .lanewise(XOR, fromArray(SPECIES, x, xAt + i).lanewise(LSHL, xBits))
          .lanewise(XOR, fromArray(SPECIES, y, yAt + i).lanewise(LSHR, yBits))
          .lanewise(XOR, fromArray(SPECIES, z, zAt + i).lanewise(LSHR, zBits))
          .intoArray(out, outStart + i);
    }
  }
}
