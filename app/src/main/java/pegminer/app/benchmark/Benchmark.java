package pegminer.app.benchmark;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.stream.Collectors;
import okio.ByteString;
import pegminer.app.text.JsonLines;
import pegminer.app.wiring.Hashing;
import pegminer.app.wiring.Host;
import pegminer.app.wiring.Summary;
import pegminer.factom.Hash;
import pegminer.grader.Difficulty;
import pegminer.miner.search.HashingMethod;
import pegminer.miner.search.Job;
import pegminer.miner.search.NonceSearch;
import pegminer.miner.search.SearchEngine;
import pegminer.miner.text.Figures;
import pegminer.miner.tuning.RandomReadRate;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** One timed search, after a warm-up and between two measurements of the wall. */
public record Benchmark(Hashing hashing, Duration length, int keep, Host host) {
  private static final Duration SHORTEST_WARM_UP = Duration.ofMillis(500);
  private static final Duration LONGEST_WARM_UP = Duration.ofSeconds(2);
  private static final Duration LONGEST_WALL = Duration.ofMillis(1500);

  public record Result(
      HashingMethod method, int batch, Hash oprHash, NonceSearch.Outcome outcome, double wall) {
    public ObjectNode toJson() {
      ObjectNode json =
          JsonLines.object()
              .put("kernel", method.kernel().toString())
              .put("batch", batch)
              .put("batch_memory", method.bytes(outcome.threads()))
              .put("threads", outcome.threads())
              .put("hashes", outcome.hashes())
              .put("seconds", outcome.seconds())
              .put("hashrate", outcome.hashrate())
              .put("wall", wall)
              .put("wall_ratio", outcome.hashrate() / wall)
              .put("opr_hash", oprHash.toString());
      threadRates().forEach(json.putArray("thread_hashrates")::add);
      ArrayNode best = json.putArray("best");
      outcome.best().forEach(find -> best.add(JsonLines.with(find, JsonLines.object())));
      return json;
    }

    public void describeIn(Summary summary) {
      summary.line(
          "threads",
          threadRates().stream().map(Figures::hashrate).collect(Collectors.joining(", ")));
      summary.line(
          "wall", Figures.hashrate(wall) + " (plain random reads of this table, 1,700 to a hash)");
      summary.line(
          "total",
          String.format(
              Locale.ROOT,
              "%s, %.2f times the wall (%,d hashes in %.1f s, up to %,d at once)",
              Figures.hashrate(outcome.hashrate()),
              outcome.hashrate() / wall,
              outcome.hashes(),
              outcome.seconds(),
              batch));
    }

    private List<Double> threadRates() {
      return outcome.hashesByThread().stream().map(hashes -> hashes / outcome.seconds()).toList();
    }
  }

  public Result run(HashingMethod method) throws InterruptedException {
    Hash oprHash = Hash.sha256(ByteString.encodeUtf8(UUID.randomUUID().toString()));
    try (SearchEngine engine = hashing.newEngine(method)) {
      Duration warmUp =
          Collections.max(List.of(SHORTEST_WARM_UP, shorter(length, LONGEST_WARM_UP)));
      int threads = search(engine, oprHash, warmUp, "warm-up").threads();
      double wallBefore = wall(threads);
      NonceSearch.Outcome outcome = search(engine, oprHash, length, "hashing");
      return new Result(
          method, engine.largestBatch(), oprHash, outcome, (wallBefore + wall(threads)) / 2);
    }
  }

  private double wall(int threads) {
    return RandomReadRate.measure(
        hashing.hash().table(), threads, shorter(length.dividedBy(2), LONGEST_WALL), host.clock());
  }

  private NonceSearch.Outcome search(SearchEngine engine, Hash oprHash, Duration time, String label)
      throws InterruptedException {
    Duration interval = Duration.ofSeconds(host.terminal() ? 1 : 5);
    Instant start = host.clock().instant();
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
    Thread.sleep(Duration.between(host.clock().instant(), time));
  }

  private static Duration shorter(Duration a, Duration b) {
    return Collections.min(List.of(a, b));
  }
}
