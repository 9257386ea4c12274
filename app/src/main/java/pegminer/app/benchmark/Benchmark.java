package pegminer.app.benchmark;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import okio.ByteString;
import pegminer.app.hashing.Hashing;
import pegminer.app.process.Host;
import pegminer.factom.Hash;
import pegminer.grader.Difficulty;
import pegminer.miner.search.HashingMethod;
import pegminer.miner.search.Job;
import pegminer.miner.search.NonceSearch;
import pegminer.miner.search.SearchEngine;
import pegminer.miner.tuning.RandomReadRate;
import pegminer.text.Figures;

/** One timed search, after a warm-up and between two measurements of plain random reads. */
public final class Benchmark {
  private static final double USUAL_SECONDS = 20;
  private static final Duration SHORTEST_WARM_UP = Duration.ofMillis(500);
  private static final Duration LONGEST_WARM_UP = Duration.ofSeconds(2);
  private static final Duration LONGEST_WALL = Duration.ofMillis(1500);

  private final Hashing hashing;
  private final Host host;
  private final long secondsForBestRate;
  private final Duration length;
  private final HashingMethod method;

  /** Without {@code seconds}, it lasts as long as one whole batch needs, and at least 20 s. */
  public Benchmark(Hashing hashing, HashingMethod chosen, Optional<Double> seconds, Host host) {
    this.hashing = hashing;
    this.host = host;
    this.secondsForBestRate = (long) Math.ceil(chosen.secondsForWholeBatch());
    double planned = seconds.orElse(Math.max(USUAL_SECONDS, (double) secondsForBestRate));
    this.length = Duration.ofNanos((long) (planned * 1e9));
    this.method = chosen.sizedFor(planned);
  }

  /** The chosen method, with batches no larger than this run can use. */
  public HashingMethod method() {
    return method;
  }

  public boolean isTooShortForBestRate() {
    return length.toSeconds() < secondsForBestRate;
  }

  /** Reports this many of the best nonces. */
  public BenchmarkResult run(int keep) throws InterruptedException {
    Hash oprHash = Hash.sha256(ByteString.encodeUtf8(UUID.randomUUID().toString()));
    try (SearchEngine engine = hashing.newEngine(method)) {
      Duration warmUp =
          Collections.max(List.of(SHORTEST_WARM_UP, shorter(length, LONGEST_WARM_UP)));
      int threads = search(engine, oprHash, keep, warmUp, "warm-up").threads();
      double wallBefore = wall(threads);
      NonceSearch.Outcome outcome = search(engine, oprHash, keep, length, "hashing");
      return new BenchmarkResult(
          method,
          engine.largestBatch(),
          oprHash,
          outcome,
          (wallBefore + wall(threads)) / 2,
          secondsForBestRate);
    }
  }

  private double wall(int threads) {
    return RandomReadRate.measure(
        hashing.hash().table(),
        threads,
        shorter(length.dividedBy(2), LONGEST_WALL),
        host.elapsedClock());
  }

  private NonceSearch.Outcome search(
      SearchEngine engine, Hash oprHash, int keep, Duration time, String label)
      throws InterruptedException {
    Duration interval = Duration.ofSeconds(host.terminal() ? 1 : 5);
    Instant start = host.elapsedClock().instant();
    Instant end = start.plus(time);
    double before = engine.work();
    engine.start(new Job(oprHash, Difficulty.ZERO, keep, end));
    for (Instant next = start.plus(interval); next.isBefore(end); next = next.plus(interval)) {
      sleepUntil(next);
      long seconds = Duration.between(start, next).toSeconds();
      String rate = Figures.hashrate((engine.work() - before) / (double) seconds);
      host.showProgress(
          String.format(Locale.ROOT, "%-9s%d of %d s, %s", label, seconds, time.toSeconds(), rate));
    }
    sleepUntil(end);
    NonceSearch.Outcome outcome = engine.stop();
    host.clearProgress();
    return outcome;
  }

  private void sleepUntil(Instant time) throws InterruptedException {
    Thread.sleep(Duration.between(host.elapsedClock().instant(), time));
  }

  private static Duration shorter(Duration a, Duration b) {
    return Collections.min(List.of(a, b));
  }
}
