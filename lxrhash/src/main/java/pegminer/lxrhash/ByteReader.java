package pegminer.lxrhash;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import java.lang.foreign.MemorySegment;

/** Reads any table, mapped or on the heap, with plain loads. */
final class ByteReader implements RegionReader {
  private final int regionBits;
  private final MemorySegment[] regions;

  ByteReader(Table table, int regionBits) {
    this.regionBits = regionBits;
    this.regions = table.regions(regionBits);
  }

  @Override
  public void read(long regionStart, int[] offsets, int count, byte[] out) {
    MemorySegment region = regions[(int) (regionStart >>> regionBits)];
    int offsetMask = (1 << regionBits) - 1;
    for (int i = 0; i < count; i++) {
      offsets[i] &= offsetMask;
    }
    for (int i = 0; i < count; i++) {
      offsets[i] = region.get(JAVA_BYTE, offsets[i]);
    }
    for (int i = 0; i < count; i++) {
      out[i] = (byte) offsets[i];
    }
  }
}
