package pegminer.lxrhash;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;

/** Fills and shuffles a table, a pass at a time. */
final class TableBuilder {
  private static final int STEPS_PER_REPORT = 1 << 20;

  /** The passes done, and the specification's registers, which live on across passes. */
  record State(int passes, long o, long b, long v) {}

  private final TableSpec spec;
  private final MemorySegment table;
  private final long mask;
  private int passes;
  private long o;
  private long b;
  private long v;

  /** Goes on from a {@code table} that is as {@code state} left it. */
  TableBuilder(TableSpec spec, MemorySegment table, State state) {
    this.spec = spec;
    this.table = table;
    this.mask = spec.sizeInBytes() - 1;
    this.passes = state.passes();
    this.o = state.o();
    this.b = state.b();
    this.v = state.v();
  }

  static MemorySegment build(TableSpec spec, Arena arena, BuildProgress progress) {
    MemorySegment table = HugePages.allocate(spec.sizeInBytes(), arena);
    TableBuilder builder = new TableBuilder(spec, table, fill(spec, table));
    while (!builder.isDone()) {
      builder.pass(progress);
    }
    return table;
  }

  /** Sets {@code table} to what it is before the first pass. */
  static State fill(TableSpec spec, MemorySegment table) {
    for (long i = 0; i < table.byteSize(); i++) {
      table.set(JAVA_BYTE, i, (byte) i);
    }
    return new State(
        0,
        spec.seed() ^ 2458719153079158768L,
        spec.seed() ^ 4631534797403582785L,
        3523455478921636871L);
  }

  State state() {
    return new State(passes, o, b, v);
  }

  boolean isDone() {
    return passes >= spec.passes();
  }

  void pass(BuildProgress progress) {
    long size = spec.sizeInBytes();
    int stride = (int) Math.min(size, STEPS_PER_REPORT);
    for (long first = 0; first < size; first += stride) {
      shuffle(first, stride);
      progress.advanced(passes * size + first + stride, spec.passes() * size);
    }
    passes++;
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
