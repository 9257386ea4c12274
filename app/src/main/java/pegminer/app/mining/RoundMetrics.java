package pegminer.app.mining;

import io.micrometer.core.instrument.Tags;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import pegminer.app.monitoring.HashrateMeter;
import pegminer.app.monitoring.Metrics;
import pegminer.app.monitoring.Metrics.Series;
import pegminer.grader.NetworkEffort;
import pegminer.grader.OprVersion;
import pegminer.miner.nodes.Node;
import pegminer.miner.nodes.NodePool;
import pegminer.miner.round.RecordOutcome;
import pegminer.polling.Feed;

/**
 * The metrics of the round, its nodes and its price sources. Labels come from the settings, so they
 * are few.
 */
public final class RoundMetrics {
  private final Metrics metrics;
  private final Supplier<List<Feed>> feeds;
  private final Set<String> countedSources = new HashSet<>();

  public RoundMetrics(
      Metrics metrics,
      HashrateMeter meter,
      MinerState state,
      NodePool nodes,
      Supplier<List<Feed>> feeds) {
    this.metrics = metrics;
    this.feeds = feeds;
    addBlocks(state, meter);
    addRecords(state);
    addNodes(nodes);
    addSources(state);
    addPriceLosses(state);
  }

  /** Called again when the settings have added sources. */
  public synchronized void countNewSources() {
    for (String name :
        feeds.get().stream()
            .map(feed -> feed.source().name())
            .filter(countedSources::add)
            .toList()) {
      metrics.counter(
          "pegminer.price.source.requests",
          "Polls of the source",
          () -> traffic(name, Feed.Traffic::polls),
          "source",
          name);
      metrics.counter(
          "pegminer.price.source.errors",
          "Polls that gave no price",
          () -> traffic(name, Feed.Traffic::failures),
          "source",
          name);
    }
  }

  private void addBlocks(MinerState state, HashrateMeter meter) {
    known(
        "pegminer.block.height",
        "The block being built",
        () -> state.reading().map(r -> r.clock().height()));
    known(
        "pegminer.block.phase",
        "The block's Factom minute, from 0 to 9",
        () -> state.reading().map(r -> r.clock().minute()));
    known(
        "pegminer.block.length.seconds",
        "How long a block takes",
        () -> state.reading().map(r -> r.clock().blockLength().toSeconds()));
    known(
        "pegminer.block.hashed.ratio",
        "Share of the last block that was spent hashing",
        state::shareHashed);
    for (boolean hit : List.of(true, false)) {
      metrics.counter(
          "pegminer.predictions",
          "Blocks begun on predicted winners, by whether those were right",
          () -> (double) state.predictions(hit),
          "outcome",
          hit ? "hit" : "miss");
    }
    known("pegminer.sync.lag.blocks", "Saved blocks that are not graded yet", state::syncLag);
    known(
        "pegminer.network.hashrate",
        "All miners' hashes a second, judged by the last block",
        () -> state.networkHashrate(meter));
    known(
        "pegminer.floor.hashes",
        "Hashes that it takes, on average, to reach the floor",
        () -> state.floor().map(floor -> new NetworkEffort(1, floor).hashes()));
    metrics.counter(
        "pegminer.blocks.mined", "Blocks mined and graded", () -> (double) state.totals().blocks());
    metrics.counter(
        "pegminer.blocks.disputed",
        "Blocks whose proof of work mostly named other winners than ours",
        () -> (double) state.totals().disputes());
  }

  private void addRecords(MinerState state) {
    known("pegminer.entry.credits", "Entry credits that the paying key holds", state::credits);
    metrics.counter(
        "pegminer.entry.credits.spent",
        "Entry credits committed",
        () -> (double) state.totals().spent());
    metrics.counter(
        "pegminer.records.submitted",
        "Records whose commit was sent",
        () -> (double) state.totals().submitted());
    metrics.counter(
        "pegminer.records.won",
        "Records that were paid a reward",
        () -> (double) state.count(RecordOutcome.WON));
    metrics.counter(
        "pegminer.reward.peg",
        "PEG won",
        () -> (double) state.totals().reward() / OprVersion.UNITS);
    for (RecordOutcome outcome : RecordOutcome.values()) {
      metrics.counter(
          "pegminer.records",
          "Submitted records, by what became of them",
          () -> (double) state.count(outcome),
          "outcome",
          outcome.toString());
    }
  }

  /** A node is labelled by its place in the settings, since a URL's path may hold a key. */
  private void addNodes(NodePool pool) {
    List<Node> nodes = pool.statuses().stream().map(NodePool.NodeStatus::node).toList();
    Function<ToDoubleFunction<NodePool.NodeStatus>, List<Series>> each =
        value ->
            pool.statuses().stream()
                .map(
                    s ->
                        new Series(
                            Integer.toString(nodes.indexOf(s.node()) + 1), value.applyAsDouble(s)))
                .toList();
    metrics.gauges(
        "pegminer.node.up",
        "1 while the node is sound",
        "node",
        () -> each.apply(s -> s.problem().isEmpty() ? 1 : 0));
    metrics.gauges(
        "pegminer.node.latency.seconds",
        "What a call to the node is expected to take at worst",
        "node",
        () -> each.apply(s -> seconds(s.node().latency())));
    for (Node node : nodes) {
      metrics.counter(
          "pegminer.node.errors",
          "Calls to the node that failed",
          () -> (double) node.errors(),
          "node",
          Integer.toString(nodes.indexOf(node) + 1));
    }
  }

  private void addSources(MinerState state) {
    metrics.gauges(
        "pegminer.price.source.up",
        "1 unless the source's last poll failed",
        "source",
        () -> eachFeed(feed -> feed.state().failure().isEmpty() ? 1 : 0));
    metrics.gauges(
        "pegminer.price.source.latency.seconds",
        "How long the source's last poll took",
        "source",
        () -> eachFeed(feed -> seconds(feed.traffic().last())));
    metrics.gauges(
        "pegminer.price.source.accuracy.ratio",
        "Share of the source's quotes within 1% of the last graded consensus",
        "source",
        () ->
            state.recent().stream()
                .map(result -> result.priceReview().accuracy())
                .filter(accuracy -> !accuracy.isEmpty())
                .limit(1)
                .flatMap(accuracy -> accuracy.entrySet().stream())
                .map(source -> new Series(source.getKey(), source.getValue()))
                .toList());
    countNewSources();
  }

  private void addPriceLosses(MinerState state) {
    metrics.gauges(
        "pegminer.price.lost.blocks",
        "Blocks running that were lost on price, from the third on",
        () ->
            state
                .priceLoss()
                .map(
                    loss ->
                        loss.misses().stream()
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
                                    _ -> (double) loss.blocks())))
                .orElse(Map.of()));
  }

  private void known(String name, String help, Supplier<Optional<? extends Number>> value) {
    metrics.gauge(name, help, () -> value.get().map(Number::doubleValue).orElse(Double.NaN));
  }

  private List<Series> eachFeed(ToDoubleFunction<Feed> value) {
    return feeds.get().stream()
        .map(feed -> new Series(feed.source().name(), value.applyAsDouble(feed)))
        .toList();
  }

  private double traffic(String source, ToLongFunction<Feed.Traffic> count) {
    return (double)
        feeds.get().stream()
            .filter(feed -> feed.source().name().equals(source))
            .map(Feed::traffic)
            .mapToLong(count)
            .sum();
  }

  private static double seconds(Duration duration) {
    return (double) duration.toNanos() / 1e9;
  }
}
