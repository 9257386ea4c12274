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
    metrics
        .by("outcome", List.of("hit", "miss"))
        .counter(
            "pegminer.predictions",
            "Blocks begun on predicted winners, by whether those were right",
            outcome -> state.predictions(outcome.equals("hit")));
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
        "pegminer.blocks.mined", "Blocks mined and graded", () -> totals.get().blocks());
    metrics.counter(
        "pegminer.blocks.disputed",
        "Blocks whose proof of work mostly named other winners than ours",
        state::disputes);
  }

  private void addRecords(Metrics metrics) {
    metrics.counter(
        "pegminer.records.submitted",
        "Records whose commit was sent",
        () -> totals.get().records());
    metrics.counter(
        "pegminer.records.won", "Records that were paid a reward", () -> totals.get().won());
    metrics.counter("pegminer.reward.peg", "PEG won", () -> totals.get().reward().approximate());
    metrics
        .by("outcome", List.of(RecordOutcome.values()))
        .counter("pegminer.records", "Submitted records, by what became of them", state::count);
  }

  private void addPrices(Metrics metrics) {
    metrics
        .by("source", () -> accuracy().entrySet(), Map.Entry::getKey)
        .gauge(
            "pegminer.price.source.accuracy.ratio",
            "Share of the source's quotes within 1% of the last graded consensus",
            Map.Entry::getValue);
    metrics.gauges(
        "pegminer.price.lost.blocks",
        "Blocks running that were lost on price, from the third on",
        () -> state.priceLoss().map(RoundMetrics::lostBlocks).orElse(Map.of()));
  }

  private Map<String, Double> accuracy() {
    return state.recent().stream()
        .map(result -> result.priceReview().accuracy())
        .filter(accuracy -> !accuracy.isEmpty())
        .findFirst()
        .orElse(Map.of());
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
