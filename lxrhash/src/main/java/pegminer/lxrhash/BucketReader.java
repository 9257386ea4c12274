package pegminer.lxrhash;

import java.util.List;
import java.util.function.LongSupplier;

/**
 * Reads whole buckets, in whichever way has lately been fastest. That depends on the processor, on
 * the size of the batch, and on what else the machine is doing. For one thread at a time.
 */
final class BucketReader {
  /** With fewer reads than this to a cache line, preloading is not worth a trial. */
  private static final double LEAST_PRELOADED_DENSITY = 0.25;

  private final Table table;
  private final Buckets buckets;
  private final LongSupplier nanoTime;

  /** The ways that compete are these and, last, the first of them on a preloaded region. */
  private final List<RegionReader> readers;

  private final FastestStrategy fastest;

  // A chunk: several tiles' runs end to end, their lengths, and their bytes.
  private final int[] offsets = new int[RegionReader.CHUNK];
  private final int[] lengths = new int[RegionReader.CHUNK];
  private final byte[] bytes = new byte[RegionReader.CHUNK];

  @SuppressWarnings("UnusedVariable") // Keeps the compiler from dropping the preloading.
  private int preloadedSum;

  BucketReader(Table table, Buckets buckets, LongSupplier nanoTime) {
    this.table = table;
    this.buckets = buckets;
    this.nanoTime = nanoTime;
    this.readers = RegionReader.available(table, buckets.regionBits());
    this.fastest = new FastestStrategy(readers.size() + 1);
  }

  /** Reads for the first tiles, which have this many lanes, into a buffer that is the caller's. */
  void read(int bucket, int tiles, int lanes, int buffer) {
    double density = (double) lanes * Table.CACHE_LINE_BYTES / (double) table.spec().sizeInBytes();
    int way = fastest.next(readers.size() + (density < LEAST_PRELOADED_DENSITY ? 0 : 1));
    long start = nanoTime.getAsLong();
    long regionStart = (long) bucket << buckets.regionBits();
    if (way == readers.size()) {
      preloadedSum += table.preload(regionStart, 1 << buckets.regionBits());
    }
    RegionReader reader = readers.get(way % readers.size());
    for (int tile = 0; tile < tiles; ) {
      tile += readChunk(reader, bucket, tile, tiles, buffer);
    }
    fastest.took(nanoTime.getAsLong() - start);
  }

  /** Returns how many tiles' runs the chunk held. */
  private int readChunk(RegionReader reader, int bucket, int firstTile, int tiles, int buffer) {
    int runs = 0;
    int count = 0;
    for (;
        firstTile + runs < tiles
            && count + buckets.slotSize() <= offsets.length
            && runs < lengths.length;
        runs++) {
      lengths[runs] = buckets.getRun(bucket, firstTile + runs, offsets, count);
      count += lengths[runs];
    }
    reader.read((long) bucket << buckets.regionBits(), offsets, count, bytes);
    for (int run = 0, at = 0; run < runs; at += lengths[run++]) {
      buckets.putRun(buffer, firstTile + run, bytes, at, lengths[run]);
    }
    return runs;
  }
}
