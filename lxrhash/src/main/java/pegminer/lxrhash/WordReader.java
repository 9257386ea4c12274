package pegminer.lxrhash;

import static jdk.incubator.vector.VectorOperators.I2B;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/**
 * Reads a table on the heap by whole words, and shifts each byte out of the word that holds it.
 * That leaves the fewest instructions to a read, so the most reads are in flight together.
 */
final class WordReader implements RegionReader {
  private static final VectorSpecies<Integer> INTS = IntVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Byte> BYTES =
      VectorSpecies.of(byte.class, VectorShape.forBitSize(INTS.length() * Byte.SIZE));

  private final int[] words;
  private final int offsetMask;
  private final boolean gathering;
  private final int[] chunk = new int[CHUNK];

  /** Vector gathers are faster than single loads on some processors, and slower on others. */
  WordReader(int[] words, int regionBits, boolean gathering) {
    this.words = words;
    this.offsetMask = (1 << regionBits) - 1;
    this.gathering = gathering;
  }

  @Override
  public void read(long regionStart, int[] offsets, int count, byte[] out) {
    toWordIndexes((int) (regionStart / Integer.BYTES), offsets, count);
    if (gathering) {
      gather(count);
    } else {
      load(count);
    }
    toBytes(offsets, count, out);
  }

  private void toWordIndexes(int firstWord, int[] offsets, int count) {
    for (int i = 0; i < count; i += INTS.length()) {
      IntVector.fromArray(INTS, offsets, i)
          .and(offsetMask)
          .lanewise(LSHR, 2)
          .add(firstWord)
          .intoArray(chunk, i);
    }
  }

  private void load(int count) {
    for (int i = 0; i < count; i++) {
      chunk[i] = words[chunk[i] & (words.length - 1)];
    }
  }

  private void gather(int count) {
    for (int i = 0; i < count; i += INTS.length()) {
      IntVector.fromArray(INTS, words, 0, chunk, i).intoArray(chunk, i);
    }
  }

  private void toBytes(int[] offsets, int count, byte[] out) {
    for (int i = 0; i < count; i += INTS.length()) {
      // A shift takes its distance modulo 32, which leaves eight times the offset's low two bits.
      IntVector distances = IntVector.fromArray(INTS, offsets, i).lanewise(LSHL, 3);
      IntVector bytes = IntVector.fromArray(INTS, chunk, i).lanewise(LSHR, distances);
      ((ByteVector) bytes.convertShape(I2B, BYTES, 0)).intoArray(out, i);
    }
  }
}
