package pegminer.lxrhash;

import java.util.Arrays;
import java.util.function.LongSupplier;

/**
 * Hands out the work of a batch that threads share. Two phases alternate: every tile is advanced to
 * its next lookup, and then a <em>sweep</em> reads every bucket.
 *
 * <p>A phase waits only briefly for a thread that has lost its core. A late bucket is read again by
 * another thread. A late tile misses the sweep, and goes on a lookup behind the others.
 */
final class BatchScheduler {
  static final long LEAST_PATIENCE_NANOS = 1_000_000;

  /** A task is late once it has taken this many times the usual. */
  private static final int PATIENCE_IN_TASKS = 3;

  /** The usual time is a mean over about this many tasks. */
  private static final int TASKS_REMEMBERED = 16;

  private static final long NEVER = Long.MAX_VALUE;

  /** What a thread is to do. */
  enum Kind {
    ADVANCE_TILE,
    READ_BUCKET,
    /** The phase is about to end. */
    WAIT,
    /** Only late tiles are left. */
    REST,
    /** There is no batch in hand. */
    NOTHING
  }

  /** One thread's task. Filled in again for each, so that hashing allocates nothing. */
  static final class Task {
    /** The tile or the bucket. */
    int number;

    /** The phase in which it was handed out. */
    long phase;

    long handedOut;

    /** How many of the batch's first inputs are still wanted. */
    int kept;

    /** For a tile, how often it has been advanced; its beginning counts. */
    int advances;

    /** The thread's own buffer for the bytes that it reads. */
    int buffer;
  }

  private final Buckets buckets;
  private final LongSupplier nanoTime;

  /**
   * For each tile, the first phase in which it can advance; {@link #NEVER} if taken or finished.
   */
  private final long[] readyIn;

  private final int[] advances;
  private final boolean[] bucketIsRead;

  /** Even while tiles advance and odd during a sweep. It never goes back. */
  private volatile long phase;

  private int cursor;
  private int outstanding;
  private long lastHandedOut;
  private int threadsAtWork;

  /** What a tile and a bucket usually take, by the parity of their phase. */
  private final long[] usualNanos = new long[2];

  // The batch in hand.
  private volatile boolean active;
  private Pace pace = Pace.STEADY;
  private int tileWidth = 1;
  private int lookups;
  private int kept;

  BatchScheduler(Buckets buckets, int tiles, LongSupplier nanoTime) {
    this.buckets = buckets;
    this.nanoTime = nanoTime;
    this.readyIn = new long[tiles];
    this.advances = new int[tiles];
    this.bucketIsRead = new boolean[buckets.count()];
  }

  /** Until the batch is finished or given up, and every thread has left it. */
  boolean isActive() {
    return active;
  }

  long phase() {
    return phase;
  }

  synchronized int kept() {
    return kept;
  }

  synchronized void begin(int inputs, int newTileWidth, int newLookups, Pace newPace) {
    kept = inputs;
    tileWidth = newTileWidth;
    lookups = newLookups;
    pace = newPace;
    Arrays.fill(readyIn, 0);
    Arrays.fill(advances, 0);
    enter((phase | 1) + 1);
    active = true;
  }

  synchronized void cancel() {
    kept = 0;
  }

  synchronized Kind next(Task task) {
    while (active) {
      task.phase = phase;
      task.kept = kept;
      if (kept > 0 && (isSweeping() ? takeBucket(task) : takeTile(task))) {
        threadsAtWork++;
        lastHandedOut = nanoTime.getAsLong();
        task.handedOut = lastHandedOut;
        return isSweeping() ? Kind.READ_BUCKET : Kind.ADVANCE_TILE;
      }
      if (outstanding > 0 && nanoTime.getAsLong() - lastHandedOut < patienceIn(phase)) {
        return Kind.WAIT;
      }
      if (kept > 0 && isSweeping()) {
        cursor = 0; // Once more through the buckets, for those that are late.
      } else if (anyTileAwaitsASweep()) {
        beginSweep();
      } else if (threadsAtWork > 0) {
        return Kind.REST;
      } else {
        active = false;
      }
    }
    return Kind.NOTHING;
  }

  /**
   * The task's tile has filed its offsets, or has finished.
   *
   * @param advanced false if it was too late for its bytes, and has left its offsets as they were
   */
  synchronized void tileIsBack(Task task, boolean advanced) {
    takeBack(task);
    outstanding -= task.phase == phase ? 1 : 0;
    advances[task.number] += advanced ? 1 : 0;
    if (advances[task.number] <= lookups) {
      // After the next sweep that is yet to begin.
      readyIn[task.number] = phase + (isSweeping() ? 3 : 2);
    }
  }

  synchronized void bucketIsRead(Task task) {
    takeBack(task);
    if (task.phase == phase && !bucketIsRead[task.number]) {
      bucketIsRead[task.number] = true;
      task.buffer = buckets.swap(task.number, task.buffer);
      if (--outstanding == 0) {
        enter(phase + 1);
      }
    }
  }

  private void takeBack(Task task) {
    threadsAtWork--;
    // Capped, so that a thread that lost its core does not make the others more patient by much.
    long took = Math.min(nanoTime.getAsLong() - task.handedOut, patienceIn(task.phase));
    int kind = (int) (task.phase % 2);
    usualNanos[kind] += (took - usualNanos[kind]) / TASKS_REMEMBERED;
  }

  private long patienceIn(long ofPhase) {
    return Math.max(LEAST_PATIENCE_NANOS, PATIENCE_IN_TASKS * usualNanos[(int) (ofPhase % 2)]);
  }

  private boolean isSweeping() {
    return phase % 2 == 1;
  }

  private int keptTiles() {
    return Math.ceilDiv(kept, tileWidth);
  }

  private boolean takeTile(Task task) {
    while (cursor < keptTiles()) {
      int tile = cursor++;
      if (readyIn[tile] <= phase) {
        readyIn[tile] = NEVER;
        outstanding++;
        task.number = tile;
        task.advances = advances[tile];
        return true;
      }
    }
    return false;
  }

  private boolean takeBucket(Task task) {
    while (cursor < bucketIsRead.length) {
      task.number = cursor++;
      if (!bucketIsRead[task.number]) {
        return true;
      }
    }
    return false;
  }

  private boolean anyTileAwaitsASweep() {
    for (int tile = 0; tile < keptTiles(); tile++) {
      if (readyIn[tile] != NEVER) {
        return true;
      }
    }
    return false;
  }

  private void beginSweep() {
    long advanced = 0;
    for (int tile = 0; tile < keptTiles(); tile++) {
      advanced += Math.max(0, advances[tile] - 1);
    }
    double done = (double) advanced / keptTiles() / lookups;
    kept = Math.clamp(pace.keep(done, kept), 0, kept);
    Arrays.fill(bucketIsRead, false);
    enter(phase + 1);
    outstanding = bucketIsRead.length;
  }

  private void enter(long nextPhase) {
    phase = nextPhase;
    cursor = 0;
    outstanding = 0;
  }
}
