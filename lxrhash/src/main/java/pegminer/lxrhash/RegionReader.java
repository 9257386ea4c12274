package pegminer.lxrhash;

import java.nio.ByteOrder;

/** Reads many bytes from one region of the table. */
@FunctionalInterface
interface RegionReader {
  /**
   * Sets {@code out[i]} to the byte at {@code start + offsets[i]}, for each i from {@code from} to
   * {@code to}. It may go on to the next multiple of {@link Buckets#ALIGNMENT}.
   */
  void read(long start, int[] offsets, int from, int to, byte[] out);

  /** A reader for up to {@code most} bytes a call. */
  static RegionReader fastest(Table table, int most) {
    int[] words = table.words();
    // Processors with narrower vectors mostly have no gather, which the JVM would then emulate.
    if (words != null
        && VectorArithmetic.bits() >= 256
        && ByteOrder.nativeOrder() == ByteOrder.LITTLE_ENDIAN) {
      return new GatheringReader(words, most);
    }
    return (start, offsets, from, to, out) -> {
      for (int i = from; i < to; i++) {
        out[i] = (byte) table.at(start + offsets[i]);
      }
    };
  }
}
