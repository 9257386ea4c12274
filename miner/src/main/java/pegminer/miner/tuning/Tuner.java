package pegminer.miner.tuning;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pegminer.lxrhash.Kernel;
import pegminer.lxrhash.LxrHash;
import pegminer.lxrhash.TableSpec;
import pegminer.miner.search.HashingMethod;
import pegminer.miner.search.RateCurve;

/** Measures the hashrate against the size of a batch, within 45 seconds, and chooses from that. */
public final class Tuner {
  /** A smaller table is near enough to the caches that sorting its reads only costs. */
  private static final int SMALLEST_TUNED_BITS = 27;

  /** About 10 GiB. Only obtaining more would use up the time. */
  private static final int LARGEST_TUNED_BATCH = 1 << 25;

  private static final int MOST_HALVED_SIZES = 5;
  private static final int MOST_ROUNDS = 12;

  /** No round begins that would end after this, if it took as long as the last. */
  private static final Duration TIME_ALLOWED = Duration.ofSeconds(38);

  /** What more memory must gain for auto to take it. */
  private static final double MARGIN = 1.03;

  /** A stored curve serves a budget this much larger than it was measured for. */
  private static final double REACH = 1.25;

  /** Measures the hashrate with shared batches of a size, or with small ones. */
  @FunctionalInterface
  interface Trial {
    double hashrate(int batch) throws InterruptedException;
  }

  private Tuner() {}

  /** Why small batches are the only choice, if they are. */
  public static Optional<String> nothingToTune(TableSpec spec, int largestBatch) {
    if (spec.bits() < SMALLEST_TUNED_BITS) {
      return Optional.of(
          "small batches are fastest on a table of under " + SMALLEST_TUNED_BITS + " bits");
    }
    return Kernel.PARTITIONED
        .obstacle()
        .or(
            () ->
                largestBatch < HashingMethod.SMALLEST_SHARED_BATCH
                    ? Optional.of("there is too little memory for large batches")
                    : Optional.empty());
  }

  /** Whether a curve was measured far enough to choose among batches up to this size. */
  public static boolean covers(RateCurve curve, int largestBatch) {
    return curve.shared().lastKey() * REACH >= Math.min(largestBatch, LARGEST_TUNED_BATCH);
  }

  public static RateCurve measure(LxrHash hash, int largestBatch, int threads, InstantSource clock)
      throws InterruptedException {
    Instant end = clock.instant().plus(TIME_ALLOWED);
    List<Integer> sizes = sizesUpTo(largestBatch);
    try (HashrateTrials trials = new HashrateTrials(hash, sizes.getFirst(), threads, clock)) {
      return measure(sizes, trials, end, clock);
    }
  }

  /**
   * The fastest method. With {@code thrifty}, the least memory that comes within 3% of it; and
   * otherwise the most.
   */
  public static HashingMethod choose(RateCurve curve, int largestBatch, boolean thrifty) {
    List<HashingMethod> leastFirst =
        Stream.concat(
                Stream.of(HashingMethod.small(Kernel.LOCKSTEP)),
                Stream.concat(
                        curve.shared().headMap(largestBatch).keySet().stream(),
                        Stream.of(largestBatch))
                    .map(batch -> HashingMethod.shared(batch, curve)))
            .toList();
    double best =
        leastFirst.stream().mapToDouble(method -> rateOf(method, curve)).max().orElseThrow();
    return (thrifty ? leastFirst : leastFirst.reversed())
        .stream()
            .filter(method -> rateOf(method, curve) * MARGIN >= best)
            .filter(method -> !method.isShared() || rateOf(method, curve) > curve.small())
            .findFirst()
            .orElseThrow();
  }

  public static double rateOf(HashingMethod method, RateCurve curve) {
    return method.isShared() ? curve.at(method.batch()) : curve.small();
  }

  /** Largest first: a few that each halve the one before, and the smallest that can pay. */
  static List<Integer> sizesUpTo(int largestBatch) {
    IntStream halvings =
        IntStream.iterate(
                Math.min(largestBatch, LARGEST_TUNED_BATCH),
                size -> size > HashingMethod.SMALLEST_SHARED_BATCH,
                size -> size / 2)
            .limit(MOST_HALVED_SIZES);
    return IntStream.concat(halvings, IntStream.of(HashingMethod.SMALLEST_SHARED_BATCH))
        .boxed()
        .toList();
  }

  /** Takes turns, so that a busy moment on the machine does not fall on one size alone. */
  static RateCurve measure(List<Integer> sizes, Trial trial, Instant end, InstantSource clock)
      throws InterruptedException {
    List<Integer> turns = new ArrayList<>(sizes);
    turns.add(HashingMethod.SMALL_BATCH);
    // Lets the JIT finish.
    for (int batch :
        List.of(HashingMethod.SMALL_BATCH, sizes.getLast(), sizes.getLast(), sizes.getLast())) {
      trial.hashrate(batch);
    }
    NavigableMap<Integer, Double> totals = new TreeMap<>();
    int rounds = 0;
    Duration round;
    do {
      Instant start = clock.instant();
      for (int batch : turns) {
        totals.merge(batch, trial.hashrate(batch), Double::sum);
      }
      Collections.reverse(turns);
      round = Duration.between(start, clock.instant());
    } while (++rounds < MOST_ROUNDS && !clock.instant().plus(round).isAfter(end));
    double small = totals.pollFirstEntry().getValue();
    return new RateCurve(small, totals).times(1.0 / rounds);
  }
}
