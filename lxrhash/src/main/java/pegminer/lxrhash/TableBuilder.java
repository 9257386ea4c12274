package pegminer.lxrhash;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;

/** Fills and shuffles a table. */
final class TableBuilder {
  private static final int STEPS_PER_REPORT = 1 << 20;

  private final MemorySegment table;
  private final long mask;

  // The specification's registers, which live on across passes.
  private long o;
  private long b;
  private long v;

  private TableBuilder(TableSpec spec, MemorySegment table) {
    this.table = table;
    this.mask = spec.sizeInBytes() - 1;
    this.o = spec.seed() ^ 2458719153079158768L;
    this.b = spec.seed() ^ 4631534797403582785L;
    this.v = 3523455478921636871L;
  }

  static MemorySegment build(TableSpec spec, Arena arena, BuildProgress progress) {
    long size = spec.sizeInBytes();
    MemorySegment table = HugePages.allocate(size, arena);
    for (long i = 0; i < size; i++) {
      table.set(JAVA_BYTE, i, (byte) i);
    }
    TableBuilder builder = new TableBuilder(spec, table);
    int stride = (int) Math.min(size, STEPS_PER_REPORT);
    long steps = size * spec.passes();
    for (long done = 0; done < steps; done += stride) {
      builder.shuffle(done % size, stride);
      progress.advanced(done + stride, steps);
    }
    return table;
  }

  private void shuffle(long first, int steps) {
    for (int step = 0; step < steps; step++) {
      // The specification reads at O XOR B, in which B cancels. Leaving it out frees this read
      // from the one before, so two cache misses overlap and the build takes half as long.
      long index = o << 9 ^ o >>> 1 ^ o >>> 7;
      o = index ^ b;
      v = (table.get(JAVA_BYTE, index & mask) & 0xFFL) ^ v << 8 ^ v >>> 1;
      b = v << 7 ^ v << 13 ^ v << 33 ^ v << 52 ^ b << 9 ^ b >>> 1;
      swap(first + step, o & mask);
    }
  }

  private void swap(long i, long j) {
    byte first = table.get(JAVA_BYTE, i);
    table.set(JAVA_BYTE, i, table.get(JAVA_BYTE, j));
    table.set(JAVA_BYTE, j, first);
  }
}
