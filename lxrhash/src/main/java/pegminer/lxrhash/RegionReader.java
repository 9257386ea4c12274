package pegminer.lxrhash;

import java.nio.ByteOrder;
import java.util.List;

/**
 * Reads many bytes from one region of the table. The loop that waits for the table must touch
 * nothing else beyond the first-level cache, or it takes up to twice as long; so its offsets come a
 * chunk at a time. For one thread at a time.
 */
@FunctionalInterface
interface RegionReader {
  /** The size of the arrays, which is a multiple of any vector's. */
  int CHUNK = 2048;

  /**
   * Sets the first {@code count} of {@code out} to the region's bytes at the {@code offsets}, taken
   * modulo the region's size. It may change anything else in both arrays.
   */
  void read(long regionStart, int[] offsets, int count, byte[] out);

  /** Those that can run here. */
  static List<RegionReader> available(Table table, int regionBits) {
    int[] words = table.words();
    // Processors with narrower vectors mostly have no gather, which the JVM would then emulate.
    if (words != null
        && VectorArithmetic.bits() >= 256
        && ByteOrder.nativeOrder() == ByteOrder.LITTLE_ENDIAN) {
      return List.of(
          new WordReader(words, regionBits, false), new WordReader(words, regionBits, true));
    }
    return List.of(new ByteReader(table, regionBits));
  }
}
