package pegminer.lxrhash;

import static jdk.incubator.vector.VectorOperators.I2B;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/**
 * Reads with vector gathers, which keep more cache misses in flight than single loads do. A gather
 * takes whole words, so each byte is shifted out of the word that holds it.
 */
final class GatheringReader implements RegionReader {
  private static final VectorSpecies<Integer> INTS = IntVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Byte> BYTES =
      VectorSpecies.of(byte.class, VectorShape.forBitSize(INTS.length() * Byte.SIZE));

  private final int[] words;
  private final int[] wordIndexes;

  GatheringReader(int[] words, int most) {
    this.words = words;
    this.wordIndexes = new int[most];
  }

  @Override
  public void read(long start, int[] offsets, int from, int to, byte[] out) {
    int firstWord = (int) (start / Integer.BYTES);
    int count = to - from;
    for (int i = 0; i < count; i += INTS.length()) {
      IntVector.fromArray(INTS, offsets, from + i)
          .lanewise(LSHR, 2)
          .add(firstWord)
          .intoArray(wordIndexes, i);
    }
    for (int i = 0; i < count; i += INTS.length()) {
      // A shift takes its distance modulo 32, which leaves eight times the offset's low two bits.
      IntVector distances = IntVector.fromArray(INTS, offsets, from + i).lanewise(LSHL, 3);
      IntVector bytes =
          IntVector.fromArray(INTS, words, 0, wordIndexes, i).lanewise(LSHR, distances);
      ((ByteVector) bytes.convertShape(I2B, BYTES, 0)).intoArray(out, from + i);
    }
  }
}
