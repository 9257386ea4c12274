package pegminer.app.mining;

import java.time.Duration;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import pegminer.app.explorer.Explorer;
import pegminer.app.monitoring.HashrateMeter;
import pegminer.factom.FactoidAddress;
import pegminer.factom.rpc.BlockClock;
import pegminer.miner.nodes.ClockReading;
import pegminer.miner.nodes.NodePool;
import pegminer.miner.round.BlockResult;
import pegminer.miner.round.MinedBlock;
import pegminer.miner.round.RecordOutcome;
import pegminer.miner.submit.Submission;
import pegminer.polling.Feed;
import pegminer.text.SafeText;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** The round's part of the dashboard. */
public record RoundStatus(
    MinerState state,
    NodePool nodes,
    HashrateMeter meter,
    Supplier<FactoidAddress> payout,
    Supplier<List<Feed>> feeds,
    InstantSource clock)
    implements Consumer<ObjectNode> {

  @Override
  public void accept(ObjectNode status) {
    status.put("phase", state.phase());
    status.withObjectProperty("about").put("payout", payout.get().toString());

    state.reading().ifPresent(reading -> addClock(reading, status.putObject("clock")));
    state.networkHashrate(meter).ifPresent(rate -> status.put("network_hashrate", rate));
    state.shareHashed().ifPresent(share -> status.put("share_hashed", share));
    MinerState.Totals totals = state.totals();
    ObjectNode money =
        status
            .putObject("money")
            .put("reward", totals.reward())
            .put("spent", totals.spent())
            .put("won", state.count(RecordOutcome.WON))
            .put("blocks", totals.blocks());
    state.credits().ifPresent(credits -> money.put("credits", credits));

    List<BlockResult> recent = state.recent();
    ArrayNode blocks = status.putArray("blocks");
    recent.forEach(result -> addBlock(result, blocks.addObject()));
    ArrayNode prices = status.putArray("prices");
    recent.stream()
        .limit(1)
        .flatMap(result -> result.priceReview().comparisons().stream())
        .forEach(
            c ->
                prices
                    .addObject()
                    .put("asset", c.asset())
                    .put("source", c.ours().source())
                    .put("ours", c.ours().price().dollars().doubleValue())
                    .put("consensus", c.consensus())
                    .put("deviation", c.deviation()));
    ArrayNode winners = status.putArray("winners");
    state.newest().stream()
        .flatMap(block -> block.graded().stream())
        .filter(placed -> placed.payout() > 0)
        .forEach(
            placed ->
                winners
                    .addObject()
                    .put("miner", Explorer.shortened(placed.record().opr().minerId()))
                    .put("address", placed.record().opr().address())
                    .put("record", placed.record().shortHash())
                    .put("difficulty", placed.record().difficulty().toString()));
    addHealth(status);
  }

  private void addClock(ClockReading reading, ObjectNode json) {
    BlockClock now = reading.clock();
    Duration intoMinute = now.intoMinute().plus(Duration.between(reading.at(), clock.instant()));
    double minutes =
        now.minute()
            + Math.min(1, (double) intoMinute.toMillis() / (double) now.minuteLength().toMillis());
    json.put("height", now.height())
        .put("minute", now.minute())
        .put("minutes", minutes)
        .put("block_seconds", now.blockLength().toSeconds());
  }

  private static void addBlock(BlockResult result, ObjectNode json) {
    MinedBlock mined = result.mined();
    json.put("height", mined.height())
        .put("hashrate", mined.search().hashrate())
        .put("reward", result.reward().units())
        .put("withheld", mined.withheld().size());
    ArrayNode records = json.putArray("records");
    for (Submission submission : mined.submitted()) {
      RecordOutcome.Detail detail =
          RecordOutcome.detailOf(submission.entry().hash(), result.graded());
      records
          .addObject()
          .put("outcome", detail.outcome().toString())
          .put("hash", submission.entry().hash().toString())
          .put("why", LossReason.of(submission, result))
          .put("place", detail.place().orElse(null));
    }
  }

  private void addHealth(ObjectNode status) {
    ArrayNode nodeList = status.putArray("nodes");
    for (NodePool.NodeStatus nodeStatus : nodes.statuses()) {
      ObjectNode node =
          nodeList
              .addObject()
              .put("name", nodeStatus.node().name())
              .put("latency_ms", nodeStatus.node().latency().toMillis());
      nodeStatus.problem().ifPresent(problem -> node.put("trouble", SafeText.of(problem.text())));
    }
    ArrayNode sources = status.putArray("sources");
    for (Feed feed : feeds.get()) {
      ObjectNode source =
          sources
              .addObject()
              .put("name", feed.source().name())
              .put("latency_ms", feed.traffic().last().toMillis());
      feed.state()
          .failure()
          .or(
              () ->
                  feed.state().wasPolled()
                      ? Optional.empty()
                      : Optional.of("it has not answered yet"))
          .ifPresent(why -> source.put("trouble", SafeText.of(why)));
    }
  }
}
