package pegminer.app.mining;

import io.micrometer.core.instrument.Tags;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import pegminer.app.monitoring.Metrics;
import pegminer.app.spending.Account;
import pegminer.grader.NetworkEffort;
import pegminer.miner.round.PriceLoss;
import pegminer.miner.round.RecordOutcome;

/** The round's metrics. Labels come from the settings, so they are few. */
record RoundMetrics(MinerState state, RoundFigures figures, Supplier<Account.Totals> totals) {
  void addTo(Metrics metrics) {
    addBlocks(metrics);
    addRecords(metrics);
    addPrices(metrics);
  }

  private void addBlocks(Metrics metrics) {
    metrics.gaugeIfKnown(
        "pegminer.block.hashed.ratio",
        "Share of the last block that was spent hashing",
        figures::shareHashed);
    for (boolean hit : List.of(true, false)) {
      metrics.counter(
          "pegminer.predictions",
          "Blocks begun on predicted winners, by whether those were right",
          () -> (double) state.predictions(hit),
          "outcome",
          hit ? "hit" : "miss");
    }
    metrics.gaugeIfKnown(
        "pegminer.sync.lag.blocks", "Saved blocks that are not graded yet", figures::syncLag);
    metrics.gaugeIfKnown(
        "pegminer.network.hashrate",
        "All miners' hashes a second, judged by the last block",
        figures::networkHashrate);
    metrics.gaugeIfKnown(
        "pegminer.floor.hashes",
        "Hashes that it takes, on average, to reach the floor",
        () -> state.floor().map(floor -> new NetworkEffort(1, floor).hashes()));
    metrics.counter(
        "pegminer.blocks.mined", "Blocks mined and graded", () -> (double) totals.get().blocks());
    metrics.counter(
        "pegminer.blocks.disputed",
        "Blocks whose proof of work mostly named other winners than ours",
        () -> (double) state.disputes());
  }

  private void addRecords(Metrics metrics) {
    metrics.counter(
        "pegminer.records.submitted",
        "Records whose commit was sent",
        () -> (double) totals.get().records());
    metrics.counter(
        "pegminer.records.won",
        "Records that were paid a reward",
        () -> (double) totals.get().won());
    metrics.counter("pegminer.reward.peg", "PEG won", () -> totals.get().reward().approximate());
    for (RecordOutcome outcome : RecordOutcome.values()) {
      metrics.counter(
          "pegminer.records",
          "Submitted records, by what became of them",
          () -> (double) state.count(outcome),
          "outcome",
          outcome.toString());
    }
  }

  private void addPrices(Metrics metrics) {
    metrics.gauges(
        "pegminer.price.source.accuracy.ratio",
        "Share of the source's quotes within 1% of the last graded consensus",
        "source",
        this::accuracy);
    metrics.gauges(
        "pegminer.price.lost.blocks",
        "Blocks running that were lost on price, from the third on",
        () -> state.priceLoss().map(RoundMetrics::lostBlocks).orElse(Map.of()));
  }

  private List<Metrics.Series> accuracy() {
    return state.recent().stream()
        .map(result -> result.priceReview().accuracy())
        .filter(accuracy -> !accuracy.isEmpty())
        .limit(1)
        .flatMap(accuracy -> accuracy.entrySet().stream())
        .map(source -> new Metrics.Series(source.getKey(), source.getValue()))
        .toList();
  }

  private static Map<Tags, Double> lostBlocks(PriceLoss loss) {
    return loss.misses().stream()
        .collect(
            Collectors.toMap(
                miss ->
                    Tags.of(
                        "asset",
                        miss.asset(),
                        "source",
                        miss.ours().source(),
                        "setting",
                        PriceLossText.setting(miss)),
                _ -> (double) loss.blocks()));
  }
}
