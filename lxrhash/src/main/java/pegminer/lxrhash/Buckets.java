package pegminer.lxrhash;

import java.util.stream.IntStream;

/**
 * One lookup's indexes from every tile of a batch, grouped by the region of the table that they
 * fall in, and the bytes that were read for them. What limits random reads is translating their
 * addresses, and reads that are close together share that work.
 *
 * <p>A bucket has a slot for each tile. A slot holds a length, and then a run of that many offsets
 * into the region. A bucket's bytes are laid out likewise, in a buffer that a reader swaps for its
 * own; so a reader that wakes up late can spoil nothing.
 */
final class Buckets {
  /** Where in a slot its run starts. */
  static final int RUN_START = 1;

  private static final int MOST_BUCKET_BITS = 8;

  /** How far above the mean a slot has room, in standard deviations. */
  private static final double SPARE_DEVIATIONS = 3;

  private final int count;
  private final int regionBits;
  private final int[] offsets;
  private final byte[] bytes;

  /** For each bucket, the buffer that holds its bytes. The other buffers are the readers'. */
  private final int[] buffers;

  // Of the batch in hand.
  private int slotSize;
  private int bucketSize;

  Buckets(TableSpec spec, int tiles, int tileWidth, int readers) {
    int bucketBits = Math.min(MOST_BUCKET_BITS, spec.bits() - 2);
    this.count = 1 << bucketBits;
    this.regionBits = spec.bits() - bucketBits;
    arrange(tiles, tileWidth);
    this.offsets = new int[count * bucketSize];
    this.bytes = new byte[Math.multiplyExact(count + readers, bucketSize)];
    this.buffers = IntStream.range(0, count).toArray();
  }

  /** Sizes the slots for a batch whose tiles are no more, and no wider, than at construction. */
  void arrange(int tiles, int tileWidth) {
    double mean = (double) tileWidth / count;
    int room = (int) Math.ceil(mean + SPARE_DEVIATIONS * Math.sqrt(mean));
    // An odd multiple of 8, or the runs' ends would all compete for the same few cache sets.
    slotSize = (Math.ceilDiv(RUN_START + room, 8) | 1) * 8;
    bucketSize = tiles * slotSize;
  }

  int count() {
    return count;
  }

  int regionBits() {
    return regionBits;
  }

  int slotSize() {
    return slotSize;
  }

  /** Copies a tile's runs in, from an array that has its slots end to end. */
  void putOffsets(int tile, int[] slots, int[] runEnds) {
    for (int bucket = 0; bucket < count; bucket++) {
      int slot = bucket * slotSize;
      int used = runEnds[bucket] - slot;
      slots[slot] = used - RUN_START;
      System.arraycopy(slots, slot, offsets, bucket * bucketSize + tile * slotSize, used);
    }
  }

  /** Copies a tile's bytes out, each to the place that its offset had. */
  void getBytes(int tile, byte[] slots) {
    for (int bucket = 0; bucket < count; bucket++) {
      int from = buffers[bucket] * bucketSize + tile * slotSize;
      System.arraycopy(bytes, from, slots, bucket * slotSize, slotSize);
    }
  }

  /** Copies one run of offsets out, and returns its length. */
  int getRun(int bucket, int tile, int[] to, int at) {
    int slot = bucket * bucketSize + tile * slotSize;
    // A tile that is late may not have written here yet. It will not use these bytes.
    int length = Math.clamp(offsets[slot], 0, slotSize - RUN_START);
    System.arraycopy(offsets, slot + RUN_START, to, at, length);
    return length;
  }

  /** Copies one run's bytes into a buffer that is the caller's. */
  void putRun(int buffer, int tile, byte[] from, int at, int length) {
    System.arraycopy(from, at, bytes, buffer * bucketSize + tile * slotSize + RUN_START, length);
  }

  /** Makes a buffer the bucket's, and returns the one that was. */
  int swap(int bucket, int buffer) {
    int old = buffers[bucket];
    buffers[bucket] = buffer;
    return old;
  }
}
