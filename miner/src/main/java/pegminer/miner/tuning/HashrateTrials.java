package pegminer.miner.tuning;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ThreadLocalRandom;
import pegminer.factom.Hash;
import pegminer.grader.Difficulty;
import pegminer.lxrhash.Kernel;
import pegminer.lxrhash.LxrHash;
import pegminer.lxrhash.Pace;
import pegminer.lxrhash.SharedHasher;
import pegminer.miner.search.HashingMethod;
import pegminer.miner.search.Job;
import pegminer.miner.search.SearchEngine;

/** Measures hashrates in a fraction of a second each, from the first few lookups of a batch. */
final class HashrateTrials implements Tuner.Trial, AutoCloseable {
  private static final Duration SHORTEST = Duration.ofMillis(250);

  // The first lookups are still alike for all nonces, so they are not measured.
  private static final int SKIPPED_LOOKUPS = 2;
  private static final int LEAST_LOOKUPS = 3;

  /** The spin and the output bytes, which a part of a batch does not show, take about 2%. */
  private static final double SHARE_IN_LOOKUPS = 0.98;

  private final InstantSource clock;
  private final SearchEngine small;
  private final SharedHasher shared;
  private final ExecutorService threads =
      Executors.newCachedThreadPool(Thread.ofPlatform().name("tuner-", 0).daemon().factory());

  HashrateTrials(LxrHash hash, int largestBatch, int threadCount, InstantSource clock) {
    this.clock = clock;
    this.small = new SearchEngine(hash, HashingMethod.small(Kernel.LOCKSTEP), threadCount, clock);
    this.shared = new SharedHasher(hash, largestBatch, threadCount);
  }

  @Override
  public double hashrate(int batch) throws InterruptedException {
    if (Thread.interrupted()) {
      throw new InterruptedException();
    }
    return batch == HashingMethod.SMALL_BATCH ? smallRate() : sharedRate(batch);
  }

  @Override
  public void close() {
    shared.cancel();
    threads.close();
    small.close();
  }

  private double smallRate() throws InterruptedException {
    small.start(new Job(Hash.ZERO, Difficulty.ZERO, 1, Instant.MAX));
    Thread.sleep(SHORTEST.multipliedBy(2));
    return small.stop().hashrate();
  }

  private double sharedRate(int batch) {
    Stopwatch stopwatch = new Stopwatch();
    long firstCounter = ThreadLocalRandom.current().nextLong();
    shared.begin(
        new byte[Job.OPR_HASH_BYTES],
        Job.COUNTER_BYTES,
        firstCounter,
        batch,
        stopwatch,
        (_, _, _) -> {});
    List<CompletableFuture<Void>> running =
        shared.workers().stream()
            .map(worker -> CompletableFuture.runAsync(() -> stepToEnd(worker), threads))
            .toList();
    running.forEach(CompletableFuture::join);
    return stopwatch.rate * SHARE_IN_LOOKUPS;
  }

  private void stepToEnd(SharedHasher.Worker worker) {
    while (!shared.isIdle()) {
      worker.step();
    }
  }

  /** Times whole lookups, and then gives the batch up. */
  private final class Stopwatch implements Pace {
    private int lookups;
    private Instant start = Instant.EPOCH;
    private double doneAtStart;
    double rate;

    @Override
    public int keep(double done, int inputs) {
      Instant now = clock.instant();
      if (lookups++ <= SKIPPED_LOOKUPS) {
        start = now;
        doneAtStart = done;
        return inputs;
      }
      Duration elapsed = Duration.between(start, now);
      rate = (done - doneAtStart) * inputs * 1e9 / (double) Math.max(1, elapsed.toNanos());
      return lookups > SKIPPED_LOOKUPS + LEAST_LOOKUPS && elapsed.compareTo(SHORTEST) >= 0
          ? 0
          : inputs;
    }
  }
}
