package pegminer.miner.tuning;

import java.util.Optional;
import pegminer.lxrhash.Table;
import pegminer.lxrhash.TableSpec;
import pegminer.miner.search.HashingMethod;
import pegminer.text.Figures;

/**
 * How the table and the batches share the memory that there is.
 *
 * @param privateTable whether to copy the table to the heap, rather than map its file
 * @param budget the most bytes that the batches of all threads may take together
 * @param limit what keeps the budget from being larger
 */
public record MemoryPlan(boolean privateTable, long budget, Limit limit) {
  private static final long MIB = 1 << 20;
  private static final long MOST_AUTO_BYTES = 3072 * MIB;

  /** Some 200 million nonces, which is near what the kernel's arrays can index. */
  private static final long MOST_BYTES = 65_536 * MIB;

  /** Auto takes this much, if there is room, however busy the machine is. */
  private static final long LEAST_AUTO_BYTES_PER_THREAD = 128 * MIB;

  // What everything but the table and the batches needs: on the heap, and in all.
  private static final long OTHER_HEAP = 80 * MIB;
  private static final long OTHER_MEMORY = 224 * MIB;

  /** What bounds the batches' memory. */
  public enum Limit {
    SETTING("as miner.batch_memory says"),
    AUTO("the most that auto takes"),
    QUARTER("a quarter of the memory"),
    CORES("a quarter of the memory, in proportion to the cores in use"),
    ROOM("all that there is room for"),
    KERNEL("the most that the kernel can use");

    private final String description;

    Limit(String description) {
      this.description = description;
    }

    @Override
    public String toString() {
      return description;
    }
  }

  /**
   * Prefers a private table, then large batches. A budget is an upper limit, so one that does not
   * fit is lowered.
   *
   * @param batchMemory empty for auto
   * @throws InsufficientMemoryException with the figures, if even the smallest batches do not fit
   */
  public static MemoryPlan of(
      TableSpec spec, TableMemory wanted, Optional<Long> batchMemory, int threads, Machine machine)
      throws InsufficientMemoryException {
    if (wanted == TableMemory.PRIVATE && spec.bits() > Table.MAX_LOADED_BITS) {
      throw new InsufficientMemoryException(
          "miner.table_memory = \"private\" takes at most "
              + Table.MAX_LOADED_BITS
              + " bits; set it to \"shared\"");
    }
    long least = (long) threads * HashingMethod.SMALL_BYTES_PER_THREAD;
    boolean copy =
        switch (wanted) {
          case AUTO -> spec.bits() <= Table.MAX_LOADED_BITS && room(true, spec, machine) >= least;
          case PRIVATE -> true;
          case SHARED -> false;
        };
    long room = room(copy, spec, machine);
    if (room < least) {
      throw shortage(wanted == TableMemory.PRIVATE, spec, threads, machine);
    }
    if (batchMemory.isPresent()) {
      return new MemoryPlan(copy, batchMemory.get(), Limit.SETTING)
          .atMost(MOST_BYTES, Limit.KERNEL)
          .atMost(room, Limit.ROOM);
    }
    // Other programs may hold much of the machine, and other miners may be starting on other cores.
    long leastAuto = LEAST_AUTO_BYTES_PER_THREAD * threads;
    long unused = machine.available() - OTHER_MEMORY - spec.sizeInBytes();
    return new MemoryPlan(copy, MOST_AUTO_BYTES, Limit.AUTO)
        .atMost(machine.memory() / 4, Limit.QUARTER)
        .atMost(Math.max(leastAuto, machine.memory() / 4 * threads / machine.cores()), Limit.CORES)
        .atMost(Math.min(room, Math.max(leastAuto, unused / 2)), Limit.ROOM);
  }

  /** Throws if even the small batches of this many threads do not fit. */
  public void requireRoomFor(int threads, TableSpec spec, Machine machine)
      throws InsufficientMemoryException {
    if (room(privateTable, spec, machine) < (long) threads * HashingMethod.SMALL_BYTES_PER_THREAD) {
      throw shortage(privateTable, spec, threads, machine);
    }
  }

  /** The most nonces in a batch that this many threads share; 0 if there is no room for one. */
  public int largestBatch(int threads) {
    long forNonces = budget - (long) threads * HashingMethod.SHARING_BYTES_PER_THREAD;
    return (int) Math.max(0, forNonces / HashingMethod.BYTES_PER_NONCE / HashingMethod.SMALL_BATCH)
        * HashingMethod.SMALL_BATCH;
  }

  private MemoryPlan atMost(long bytes, Limit why) {
    return bytes < budget ? new MemoryPlan(privateTable, bytes, why) : this;
  }

  private static long room(boolean copy, TableSpec spec, Machine machine) {
    // A mapped table counts in full too: whatever is not in memory is read from disk for each hash.
    return Math.min(
        machine.memory() - OTHER_MEMORY - spec.sizeInBytes(),
        machine.heap() - OTHER_HEAP - (copy ? spec.sizeInBytes() : 0));
  }

  private static InsufficientMemoryException shortage(
      boolean copy, TableSpec spec, int threads, Machine machine) {
    long batches = (long) threads * HashingMethod.SMALL_BYTES_PER_THREAD;
    return new InsufficientMemoryException(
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
