package pegminer.lxrhash;

import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;

/**
 * The {@linkplain Kernel#PARTITIONED partitioned} kernel, with one batch for any number of threads.
 * The more inputs a batch has, the closer together its reads lie; so the rate depends on the memory
 * that all threads have together, and need not take more for more cores.
 *
 * <p>It has no threads of its own. One thread {@linkplain #begin begins} a batch, and each calls
 * {@link Worker#step} on a worker of its own until that returns false. Any of them may be absent.
 */
public final class SharedHasher {
  private static final int MAX_CAPACITY = 1 << 30;

  /** With fewer, threads would often be idle at the end of a phase. */
  private static final int TILES_PER_THREAD = 4;

  private static final long REST_NANOS = 200_000;

  /** Takes finished hashes, a few tens of thousands at a time, on the thread that finished them. */
  @FunctionalInterface
  public interface Results {
    /**
     * If it throws, the batch is given up.
     *
     * @param first the number in the batch of the first input
     * @param leadingWords {@code count} of {@link LxrHash#leadingWord}, valid only during the call
     */
    void accept(int first, long[] leadingWords, int count);
  }

  /** A strip, and where each of its lanes' bytes will be. */
  @SuppressWarnings("ArrayRecordComponent") // Working memory, which is never compared.
  private record Tile(Strip strip, char[] places) {}

  private final LxrHash hash;
  private final int capacity;
  private final int widestTile;
  private final Tile[] tiles;
  private final Buckets buckets;
  private final BatchScheduler schedule;
  private final LongSupplier nanoTime;
  private final List<Worker> workers;

  // Fields, so that hashAlone allocates nothing.
  private final Inputs.Stored stored = new Inputs.Stored();
  private final Results toAloneOut = this::copyToAloneOut;
  private long[] aloneOut = {};

  // The batch in hand. The schedule's lock publishes these to the workers.
  private Inputs inputs = stored;
  private Results results = (_, _, _) -> {};
  private int tileWidth;
  private int lookups;

  /**
   * Takes its memory at once: for a hash of PegNet's size, 305 bytes an input and 512 KiB a thread.
   *
   * @throws IllegalStateException if the kernel has an {@link Kernel#obstacle}
   */
  public SharedHasher(LxrHash hash, int capacity, int threads) {
    this(hash, Kernel.PARTITIONED.newArithmetic(), capacity, threads, System::nanoTime);
  }

  SharedHasher(
      LxrHash hash, Arithmetic arithmetic, int capacity, int threads, LongSupplier nanoTime) {
    if (capacity < 1 || capacity > MAX_CAPACITY || threads < 1) {
      throw new IllegalArgumentException(
          "a batch holds 1 to %d inputs for at least 1 thread, not %d for %d"
              .formatted(MAX_CAPACITY, capacity, threads));
    }
    this.hash = hash;
    this.capacity = capacity;
    this.nanoTime = nanoTime;
    this.widestTile = tileWidthFor(capacity, threads, Staging.WIDEST_TILE);
    this.tiles = new Tile[Math.ceilDiv(capacity, widestTile)];
    this.buckets = new Buckets(hash.table().spec(), tiles.length, widestTile, threads);
    Arrays.setAll(
        tiles, _ -> new Tile(new Strip(hash, arithmetic, widestTile), new char[widestTile]));
    this.schedule = new BatchScheduler(buckets, tiles.length, nanoTime);
    this.workers = IntStream.range(0, threads).mapToObj(Worker::new).toList();
  }

  /** One for each thread. */
  public List<Worker> workers() {
    return workers;
  }

  /** Whether a batch can begin. */
  public boolean isIdle() {
    return !schedule.isActive();
  }

  /**
   * Begins a batch whose input {@code i} is {@code prefix}, followed by the low {@code
   * counterBytes} bytes of {@code firstCounter + i}, big-endian.
   *
   * @param pace is asked once for each lookup, by one worker at a time, while the others wait
   * @throws IllegalStateException if it is not {@linkplain #isIdle idle}
   */
  public void begin(
      byte[] prefix, int counterBytes, long firstCounter, int count, Pace pace, Results to) {
    Objects.checkIndex(counterBytes, Long.BYTES + 1);
    begin(new Inputs.Counted(prefix, counterBytes, firstCounter), count, pace, to);
  }

  synchronized void begin(Inputs newInputs, int count, Pace pace, Results to) {
    Objects.checkFromIndexSize(0, count, capacity);
    if (!isIdle()) {
      throw new IllegalStateException("a batch is in hand");
    }
    inputs = newInputs;
    results = to;
    lookups = Strip.lookups(hash, inputs.length());
    tileWidth =
        Math.max(
            Math.ceilDiv(count, tiles.length), tileWidthFor(count, workers.size(), widestTile));
    buckets.arrange(Math.ceilDiv(count, tileWidth), tileWidth);
    schedule.begin(count, tileWidth, lookups, pace);
  }

  /** Gives up the batch in hand. It is idle once the workers have stepped out of it. */
  public void cancel() {
    schedule.cancel();
  }

  /**
   * Checks this hasher against the plain hash, on the calling thread, while no other uses it.
   *
   * @throws IllegalStateException if they disagree, which points to the JVM or the hardware
   */
  public void selfTest() {
    SelfTest.run(
        hash,
        capacity,
        (bytes, length, count, out) -> hashAlone(bytes, length, count, out, Pace.STEADY));
  }

  /** A whole batch on the calling thread. Returns how many of the first inputs were finished. */
  int hashAlone(byte[] bytes, int length, int count, long[] out, Pace pace) {
    stored.wrap(bytes, length);
    aloneOut = out;
    begin(stored, count, pace, toAloneOut);
    try {
      stepUntilIdle();
      return schedule.kept();
    } finally {
      // The pace may have thrown.
      cancel();
      stepUntilIdle();
    }
  }

  private void copyToAloneOut(int first, long[] leadingWords, int count) {
    System.arraycopy(leadingWords, 0, aloneOut, first, count);
  }

  private void stepUntilIdle() {
    while (!isIdle()) {
      workers.getFirst().step();
    }
  }

  /** Tiles of equal width, so that none is left nearly empty. */
  private static int tileWidthFor(int count, int threads, int widest) {
    int forThreads = Math.min(TILES_PER_THREAD * threads, Math.ceilDiv(count, Slice.WIDTH));
    int tiles = Math.max(Math.ceilDiv(count, widest), forThreads);
    return count == 0 ? 1 : Math.ceilDiv(count, tiles);
  }

  /** One thread's part in every batch. */
  public final class Worker {
    private final BatchScheduler.Task task = new BatchScheduler.Task();
    private final Slice slice = new Slice(widestTile);
    private final Staging staging = new Staging(hash.table(), buckets);
    private final BucketReader reader = new BucketReader(hash.table(), buckets, nanoTime);
    private volatile double work;

    private Worker(int number) {
      task.buffer = buckets.count() + number;
    }

    /**
     * Does a piece of the batch, or waits for one, for a few milliseconds at most.
     *
     * @return false if there is no batch in hand
     */
    public boolean step() {
      return !isIdle() && perform(claim());
    }

    BatchScheduler.Kind claim() {
      return schedule.next(task);
    }

    /** Any time may have passed since the claim. */
    boolean perform(BatchScheduler.Kind kind) {
      switch (kind) {
        case ADVANCE_TILE -> takeTileTurn();
        case READ_BUCKET -> readBucket();
        case WAIT -> awaitNextPhase();
        case REST -> LockSupport.parkNanos(REST_NANOS);
        case NOTHING -> {
          return false;
        }
      }
      return true;
    }

    /** All that it has done, in hashes, counting unfinished ones in part. Any thread may ask. */
    public double work() {
      return work;
    }

    private void takeTileTurn() {
      boolean advanced = false;
      try {
        advanced = advanceTile();
      } catch (RuntimeException | Error e) {
        cancel();
        throw e;
      } finally {
        // Or the other threads would wait for this one for ever.
        schedule.tileIsBack(task, advanced);
      }
    }

    @SuppressWarnings("NonAtomicVolatileUpdate") // Only this worker's thread writes.
    private boolean advanceTile() {
      Tile tile = tiles[task.number];
      int first = task.number * tileWidth;
      int count = Math.min(tileWidth, task.kept - first);
      staging.open(tile.places());
      if (task.advances == 0) {
        tile.strip().begin(inputs, first, count, slice, staging);
      } else if (fetchBytes()) {
        tile.strip().keepFirst(count);
        tile.strip().advance(slice, staging);
        work += (double) count / lookups;
      } else {
        return false;
      }
      staging.fileOffsets(task.number);
      if (tile.strip().isFinished()) {
        results.accept(first, tile.strip().leadingWords(), count);
      }
      return true;
    }

    /** False if a sweep has begun meanwhile, and may have changed them. */
    private boolean fetchBytes() {
      staging.fetchBytes(task.number);
      VarHandle.acquireFence();
      return schedule.phase() == task.phase;
    }

    private void readBucket() {
      reader.read(task.number, Math.ceilDiv(task.kept, tileWidth), task.kept, task.buffer);
      schedule.bucketIsRead(task);
    }

    /** Waking a parked thread takes about as long as the wait, so this one only yields. */
    @SuppressWarnings("ThreadPriorityCheck")
    private void awaitNextPhase() {
      for (int i = 0; i < 16 && schedule.phase() == task.phase; i++) {
        Thread.yield();
      }
    }
  }
}
