package pegminer.miner.tuning;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import pegminer.factom.Hash;
import pegminer.grader.Difficulty;
import pegminer.lxrhash.Kernel;
import pegminer.lxrhash.LxrHash;
import pegminer.lxrhash.TableSpec;
import pegminer.miner.search.Job;
import pegminer.miner.search.Method;
import pegminer.miner.search.SearchEngine;

/** Chooses the kernel and batch size by trying each, for under twenty seconds in all. */
public final class Tuner {
  /** A smaller table is near enough to the caches that sorting its reads only costs. */
  private static final int SMALLEST_TUNED_BITS = 27;

  private static final int SMALLEST_PARTITIONED_BATCH = 1 << 16;
  private static final int ROUNDS = 5;
  private static final Duration SETTLING = Duration.ofMillis(300);
  private static final Duration MEASURING = Duration.ofMillis(500);

  /**
   * What a smaller batch must gain to be chosen. Trials are noisy, and in a virtual machine large
   * batches are much faster on some starts and hardly slower on the others.
   */
  private static final double MARGIN = 1.05;

  /** Measures a method's hashrate. */
  @FunctionalInterface
  interface Trial {
    double run(Method method) throws InterruptedException;
  }

  private Tuner() {}

  /** The methods worth trying, largest batch first. With only one, there is nothing to measure. */
  public static List<Method> candidates(TableSpec spec, MemoryPlan plan) {
    List<Method> candidates = new ArrayList<>();
    if (spec.bits() >= SMALLEST_TUNED_BITS && Kernel.PARTITIONED.obstacle().isEmpty()) {
      for (int batch = plan.largestBatch(); batch >= SMALLEST_PARTITIONED_BATCH; batch /= 2) {
        candidates.add(new Method(Kernel.PARTITIONED, batch));
      }
    }
    candidates.add(Method.small(Kernel.preferred()));
    return candidates;
  }

  public static Method measure(
      List<Method> candidates, LxrHash hash, int threads, InstantSource clock)
      throws InterruptedException {
    // One engine tries them all: with a small batch, the partitioned kernel is the lockstep one.
    try (SearchEngine engine = new SearchEngine(hash, candidates.getFirst(), threads, clock)) {
      return fastest(candidates, method -> hashrate(engine, method.batch(), clock));
    }
  }

  /** Takes turns, so that a busy moment on the machine does not fall on one method alone. */
  static Method fastest(List<Method> candidates, Trial trial) throws InterruptedException {
    trial.run(candidates.getFirst()); // Lets the JIT finish.
    double[] totals = new double[candidates.size()];
    for (int round = 0; round < ROUNDS; round++) {
      for (int i = 0; i < totals.length; i++) {
        totals[i] += trial.run(candidates.get(i));
      }
    }
    int best = 0;
    for (int i = 1; i < totals.length; i++) {
      if (totals[i] > totals[best] * MARGIN) {
        best = i;
      }
    }
    return candidates.get(best);
  }

  /** From the progress within a batch, since a whole large one would take seconds. */
  private static double hashrate(SearchEngine engine, int batch, InstantSource clock)
      throws InterruptedException {
    engine.start(
        new Job(Hash.ZERO, Difficulty.ZERO, 1, clock.instant().plus(Duration.ofHours(1))), batch);
    Thread.sleep(SETTLING);
    Instant start = clock.instant();
    double before = engine.work();
    Thread.sleep(MEASURING);
    double rate =
        (engine.work() - before)
            * 1e9
            / (double) Duration.between(start, clock.instant()).toNanos();
    engine.stop();
    return rate;
  }
}
