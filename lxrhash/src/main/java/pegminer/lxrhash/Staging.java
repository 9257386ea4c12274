package pegminer.lxrhash;

/**
 * Sorts one tile's indexes into {@link Buckets}, and brings their bytes back. Both pass through a
 * copy of the tile's slots that fits the second-level cache, so that memory sees whole runs rather
 * than single writes. For one thread at a time.
 */
final class Staging implements Lookups {
  /** A lane's place among the slots is a {@code char}. */
  private static final int PLACES = 1 << Character.SIZE;

  /**
   * The most lanes whose slots fit those places, with room for a whole slice to count past the last
   * slot before it is checked.
   */
  static final int WIDEST_TILE = 50 * Slice.WIDTH;

  /** The last places hold the byte values in order, so that a place can stand for a byte. */
  private static final int BYTE_VALUES = PLACES - 256;

  private final Table table;
  private final Buckets buckets;
  private final int[] offsets = new int[PLACES];
  private final byte[] bytes = new byte[PLACES];

  /** For each bucket, its slot's next free place, and the place at which it is full. */
  private final int[] next;

  private final int[] limits;

  // The lanes of a slice that found their slot full, and their indexes.
  private final int[] overflowing = new int[Slice.WIDTH];
  private final long[] overflowIndexes = new long[Slice.WIDTH];

  private char[] places = {};

  Staging(Table table, Buckets buckets) {
    this.table = table;
    this.buckets = buckets;
    this.next = new int[buckets.count()];
    this.limits = new int[buckets.count()];
    for (int value = 0; value < 256; value++) {
      bytes[BYTE_VALUES + value] = (byte) value;
    }
  }

  /** Starts with empty slots, for a tile that keeps its lanes' places in this array. */
  void open(char[] tilePlaces) {
    places = tilePlaces;
    int slotSize = buckets.slotSize();
    for (int bucket = 0; bucket < next.length; bucket++) {
      next[bucket] = bucket * slotSize + Buckets.RUN_START;
      limits[bucket] = (bucket + 1) * slotSize;
    }
  }

  void fetchBytes(int tile) {
    buckets.getBytes(tile, bytes);
  }

  void fileOffsets(int tile) {
    buckets.putOffsets(tile, offsets, next);
  }

  // Masking an index with its array's length lets the compiler drop the bounds check.

  @Override
  public void ask(int firstLane, long[] indexes, int count) {
    takePlaces(firstLane, indexes, count);
    int overflows = anySlotOverflows() ? takeOutOverflows(firstLane, indexes, count) : 0;
    for (int i = 0; i < count; i++) {
      offsets[places[firstLane + i] & (offsets.length - 1)] = (int) indexes[i];
    }
    readOverflows(overflows);
  }

  @Override
  public void answer(int firstLane, long[] out, int count) {
    for (int i = 0; i < count; i++) {
      out[i] = bytes[places[firstLane + i] & (bytes.length - 1)] & 0xFFL;
    }
  }

  /** A loop of its own, or each load would wait on the address of the store before it. */
  private void takePlaces(int firstLane, long[] indexes, int count) {
    int regionBits = buckets.regionBits();
    for (int i = 0; i < count; i++) {
      places[firstLane + i] = (char) next[(int) (indexes[i] >>> regionBits) & (next.length - 1)]++;
    }
  }

  private boolean anySlotOverflows() {
    int signs = 0;
    for (int bucket = 0; bucket < next.length; bucket++) {
      signs |= limits[bucket] - next[bucket];
    }
    return signs < 0;
  }

  /** Lists the lanes that found no room, and gives them a place that is in no slot. */
  private int takeOutOverflows(int firstLane, long[] indexes, int count) {
    int regionBits = buckets.regionBits();
    int overflows = 0;
    for (int i = 0; i < count; i++) {
      int bucket = (int) (indexes[i] >>> regionBits) & (next.length - 1);
      if (places[firstLane + i] >= limits[bucket]) {
        next[bucket] = limits[bucket];
        places[firstLane + i] = BYTE_VALUES;
        overflowing[overflows] = firstLane + i;
        overflowIndexes[overflows++] = indexes[i];
      }
    }
    return overflows;
  }

  private void readOverflows(int overflows) {
    table.lookUp(overflowIndexes, overflows);
    for (int i = 0; i < overflows; i++) {
      places[overflowing[i]] = (char) (BYTE_VALUES + overflowIndexes[i]);
    }
  }
}
