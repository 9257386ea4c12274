package pegminer.app.benchmark;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import pegminer.app.process.Summary;
import pegminer.app.text.JsonLines;
import pegminer.factom.Hash;
import pegminer.miner.search.HashingMethod;
import pegminer.miner.search.NonceSearch;
import pegminer.text.Figures;
import tools.jackson.databind.node.ObjectNode;

/**
 * What a {@link Benchmark} measured.
 *
 * @param batch the most nonces that were hashed at once
 * @param wall the machine's rate of plain random reads, as a hashrate
 */
public record BenchmarkResult(
    HashingMethod method,
    int batch,
    Hash oprHash,
    NonceSearch.Outcome outcome,
    double wall,
    long secondsForBestRate) {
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
    json.set("best", JsonLines.of(outcome.best()));
    return json.put("seconds_for_best_rate", secondsForBestRate);
  }

  public void describeIn(Summary summary) {
    summary.line(
        "threads", threadRates().stream().map(Figures::hashrate).collect(Collectors.joining(", ")));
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
