package pegminer.lxrhash;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * The shuffled bytes that LXRHash reads. Immutable and safe to share between threads; its memory is
 * released once it is unreachable.
 */
public final class Table {
  /** The largest table that fits one Java array, and so that {@link #load} takes. */
  public static final int MAX_LOADED_BITS = 32;

  static final int CACHE_LINE_BYTES = 64;

  private final TableSpec spec;
  private final MemorySegment bytes;
  private final int @Nullable [] words;
  private final long mask;

  private Table(TableSpec spec, MemorySegment bytes, int @Nullable [] words) {
    this.spec = spec;
    this.bytes = bytes;
    this.words = words;
    this.mask = spec.sizeInBytes() - 1;
  }

  /**
   * Maps the table's file in {@code folder}, so that all processes share one copy. A missing file
   * is built first, once, however many processes start together; an interrupted build resumes.
   *
   * @throws DamagedTableException if the file is the wrong size or fails its check
   */
  public static Table open(TableSpec spec, Path folder, BuildProgress progress) throws IOException {
    TableFile file = new TableFile(spec, folder);
    file.buildIfMissing(progress);
    return new Table(spec, file.map(), null);
  }

  /**
   * Like {@link #open}, but reads the file into a private copy on the heap. That is faster to hash
   * on: vectors can gather only from arrays, and {@code -XX:+UseTransparentHugePages} applies.
   */
  public static Table load(TableSpec spec, Path folder, BuildProgress progress) throws IOException {
    int length = wordCount(spec);
    TableFile file = new TableFile(spec, folder);
    file.buildIfMissing(progress);
    return onHeap(spec, file.read(length));
  }

  /** Builds the table on the heap without touching the disk, which suits small ones. */
  public static Table inMemory(TableSpec spec) {
    Table table = onHeap(spec, new int[wordCount(spec)]);
    try (Arena arena = Arena.ofConfined()) {
      table.bytes.copyFrom(TableBuilder.build(spec, arena, BuildProgress.SILENT));
    }
    return table;
  }

  /**
   * Checks every byte of the table's file: against its SHA-256 where that is known, and otherwise
   * against a fresh build.
   *
   * @return the file's SHA-256, in hex
   * @throws DamagedTableException if any byte is wrong
   */
  public static String verify(TableSpec spec, Path folder, BuildProgress progress)
      throws IOException {
    return new TableFile(spec, folder).verify(progress);
  }

  public TableSpec spec() {
    return spec;
  }

  /**
   * Makes {@code count} independent reads at pseudo-random places and does nothing else. Their rate
   * is the baseline for hashrate: no kernel that reads in the order the hashes ask can pass it.
   *
   * @return the seed for the next call
   */
  public long readAtRandom(long seed, int count) {
    int shift = Long.SIZE - spec.bits();
    return words == null
        ? readAtRandom(bytes, shift, seed, count)
        : readAtRandom(words, shift + 2, seed, count);
  }

  /** The specification's T: the unsigned byte at {@code index} modulo the table's size. */
  long at(long index) {
    return bytes.get(JAVA_BYTE, index & mask) & 0xFFL;
  }

  /**
   * Replaces each of the first {@code count} indexes by its byte. The loop that reads does nothing
   * else, not even the masking, so that the processor has as many cache misses in flight as it can
   * hold.
   */
  void lookUp(long[] indexes, int count) {
    for (int i = 0; i < count; i++) {
      indexes[i] &= mask;
    }
    for (int i = 0; i < count; i++) {
      indexes[i] = bytes.get(JAVA_BYTE, indexes[i]) & 0xFFL;
    }
  }

  /** The table in parts of 2^{@code regionBits} bytes. */
  MemorySegment[] regions(int regionBits) {
    return bytes
        .elements(MemoryLayout.sequenceLayout(1L << regionBits, JAVA_BYTE))
        .toArray(MemorySegment[]::new);
  }

  /**
   * Brings a part of the table into the cache. The processor's prefetcher follows several streams
   * at once, and that is nearly twice as fast as one.
   *
   * @return a sum of what was read, which the caller must keep or the compiler drops the reads
   */
  int preload(long start, int length) {
    int eighth = length / 8;
    int sum = 0;
    for (long at = start; at < start + eighth; at += CACHE_LINE_BYTES) {
      sum +=
          bytes.get(JAVA_BYTE, at)
              + bytes.get(JAVA_BYTE, at + eighth)
              + bytes.get(JAVA_BYTE, at + 2L * eighth)
              + bytes.get(JAVA_BYTE, at + 3L * eighth)
              + bytes.get(JAVA_BYTE, at + 4L * eighth)
              + bytes.get(JAVA_BYTE, at + 5L * eighth)
              + bytes.get(JAVA_BYTE, at + 6L * eighth)
              + bytes.get(JAVA_BYTE, at + 7L * eighth);
    }
    return sum;
  }

  /** The bytes four to a word, in the machine's order, if they are on the heap. */
  int @Nullable [] words() {
    return words;
  }

  private static long readAtRandom(MemorySegment from, int shift, long seed, int count) {
    long x = seed;
    int sum = 0;
    for (int i = 0; i < count; i++) {
      x = nextRandom(x);
      sum += from.get(JAVA_BYTE, x >>> shift);
    }
    return x + sum;
  }

  private static long readAtRandom(int[] from, int shift, long seed, int count) {
    long x = seed;
    int sum = 0;
    for (int i = 0; i < count; i++) {
      x = nextRandom(x);
      sum += from[(int) (x >>> shift)];
    }
    return x + sum;
  }

  private static long nextRandom(long x) {
    return x * 6364136223846793005L + 1442695040888963407L;
  }

  private static Table onHeap(TableSpec spec, int[] words) {
    return new Table(spec, MemorySegment.ofArray(words), words);
  }

  private static int wordCount(TableSpec spec) {
    if (spec.bits() > MAX_LOADED_BITS) {
      throw new IllegalArgumentException(
          "a table of over " + MAX_LOADED_BITS + " bits can only be mapped");
    }
    return (int) (spec.sizeInBytes() / Integer.BYTES);
  }
}
