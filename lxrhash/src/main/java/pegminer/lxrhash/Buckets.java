package pegminer.lxrhash;

import java.util.Arrays;

/**
 * Gathers one lookup's indexes from every strip, and reads them one region of the table at a time.
 * What limits random reads is translating their addresses, and reads that are close together share
 * that work.
 */
final class Buckets {
  private static final int MOST_BUCKET_BITS = 8;

  /** Reads may be made a whole vector at a time, so regions start and end on a multiple of this. */
  static final int ALIGNMENT = 64;

  private final Table table;
  private final RegionReader reader;
  private final int regionBits;
  private final int room;

  /** For each bucket, its next free place, and the place at which it is full. */
  private final int[] next;

  private final int[] limits;

  /** For each place, an offset into its bucket's region, and the byte that was read there. */
  private final int[] offsets;

  private final byte[] bytes;

  /** For each lane of each strip, the place of its byte. */
  private final int[][] places;

  Buckets(Table table, int strips) {
    int bucketBits = Math.min(MOST_BUCKET_BITS, table.spec().bits() - 2);
    int expected = (strips * Strip.WIDTH) >> bucketBits;
    this.table = table;
    this.regionBits = table.spec().bits() - bucketBits;
    // An odd multiple, or the buckets' ends would all compete for the same few cache sets.
    this.room = (Math.ceilDiv(expected + expected / 4 + ALIGNMENT, ALIGNMENT) | 1) * ALIGNMENT;
    this.reader = RegionReader.fastest(table, room);
    this.next = new int[1 << bucketBits];
    this.limits = new int[next.length];
    Arrays.setAll(limits, bucket -> (bucket + 1) * room);
    this.offsets = new int[next.length * room];
    this.bytes = new byte[offsets.length + strips * Strip.WIDTH];
    this.places = new int[strips][Strip.WIDTH];
    clear();
  }

  void clear() {
    for (int bucket = 0; bucket < next.length; bucket++) {
      next[bucket] = bucket * room;
    }
  }

  /** Files a strip's indexes. */
  void add(int strip, long[] indexes, int count) {
    int[] place = places[strip];
    // Two loops, because in one each load would wait on the address of the store before it.
    for (int i = 0; i < count; i++) {
      place[i] = next[bucketOf(indexes[i])]++;
    }
    if (anyOverflows()) {
      spill(strip, indexes, count);
      return;
    }
    int offsetMask = (1 << regionBits) - 1;
    for (int i = 0; i < count; i++) {
      offsets[place[i]] = (int) indexes[i] & offsetMask;
    }
  }

  /** Reads all that was filed, and empties the buckets for the next lookup. */
  void read() {
    for (int bucket = 0; bucket < next.length; bucket++) {
      reader.read((long) bucket << regionBits, offsets, bucket * room, next[bucket], bytes);
    }
    clear();
  }

  /** Gives a strip its bytes, in the order of its indexes. */
  void collect(int strip, long[] into, int count) {
    int[] place = places[strip];
    for (int i = 0; i < count; i++) {
      into[i] = bytes[place[i]] & 0xFFL;
    }
  }

  private int bucketOf(long index) {
    return (int) (index >>> regionBits) & (next.length - 1);
  }

  private boolean anyOverflows() {
    int signs = 0;
    for (int bucket = 0; bucket < next.length; bucket++) {
      signs |= limits[bucket] - next[bucket];
    }
    return signs < 0;
  }

  /** Takes the strip back out, and reads it at once into places of its own beyond the buckets. */
  private void spill(int strip, long[] indexes, int count) {
    for (int i = 0; i < count; i++) {
      next[bucketOf(indexes[i])]--;
      places[strip][i] = offsets.length + strip * Strip.WIDTH + i;
      bytes[places[strip][i]] = (byte) table.at(indexes[i]);
    }
  }
}
