package pegminer.miner.tuning;

import java.util.Optional;
import pegminer.lxrhash.Table;
import pegminer.lxrhash.TableSpec;
import pegminer.miner.search.Method;
import pegminer.miner.settings.Settings.TableMemory;
import pegminer.miner.settings.UsageException;
import pegminer.miner.text.Figures;

/**
 * How the table and the batches share the memory that there is.
 *
 * @param privateTable whether to copy the table to the heap, rather than map its file
 */
public record MemoryPlan(boolean privateTable, int largestBatch) {
  /** As many as 128 MiB a thread will hold. */
  private static final int LARGEST_BATCH = 352 * 1024;

  private static final long MIB = 1 << 20;

  // What everything but the table and the batches needs: on the heap, and in all.
  private static final long OTHER_HEAP = 80 * MIB;
  private static final long OTHER_MEMORY = 224 * MIB;

  /**
   * Prefers a private table, then large batches.
   *
   * @throws UsageException with the figures, if even the smallest batches do not fit
   */
  public static MemoryPlan of(TableSpec spec, TableMemory wanted, int threads, Machine machine) {
    if (wanted == TableMemory.PRIVATE && spec.bits() > Table.MAX_LOADED_BITS) {
      throw new UsageException(
          "miner.table_memory = \"private\" takes at most "
              + Table.MAX_LOADED_BITS
              + " bits; set it to \"shared\"");
    }
    Optional<MemoryPlan> copied =
        spec.bits() > Table.MAX_LOADED_BITS ? Optional.empty() : fit(true, spec, threads, machine);
    Optional<MemoryPlan> mapped = fit(false, spec, threads, machine);
    Optional<MemoryPlan> plan =
        switch (wanted) {
          case AUTO -> copied.or(() -> mapped);
          case PRIVATE -> copied;
          case SHARED -> mapped;
        };
    return plan.orElseThrow(() -> shortage(wanted == TableMemory.PRIVATE, spec, threads, machine));
  }

  private static Optional<MemoryPlan> fit(
      boolean copy, TableSpec spec, int threads, Machine machine) {
    // A mapped table counts in full too: whatever is not in memory is read from disk for each hash.
    long spare =
        Math.min(
            machine.memory() - OTHER_MEMORY - spec.sizeInBytes(),
            machine.heap() - OTHER_HEAP - (copy ? spec.sizeInBytes() : 0));
    int batch = LARGEST_BATCH;
    while (batch > 0 && (long) batch * threads * Method.BYTES_PER_NONCE > spare) {
      batch /= 2;
    }
    return batch < Method.SMALL_BATCH ? Optional.empty() : Optional.of(new MemoryPlan(copy, batch));
  }

  private static UsageException shortage(
      boolean copy, TableSpec spec, int threads, Machine machine) {
    long batches = (long) threads * Method.SMALL_BATCH * Method.BYTES_PER_NONCE;
    return new UsageException(
        "a %d-bit table and %s need %d MiB of memory, %d MiB of it Java heap, and there are %d MiB and %d MiB; allow more%s"
            .formatted(
                spec.bits(),
                Figures.count(threads, "thread"),
                Math.ceilDiv(OTHER_MEMORY + spec.sizeInBytes() + batches, MIB),
                Math.ceilDiv(OTHER_HEAP + (copy ? spec.sizeInBytes() : 0) + batches, MIB),
                machine.memory() / MIB,
                machine.heap() / MIB,
                copy ? ", or set miner.table_memory to \"shared\"" : ""));
  }
}
