package pegminer.app.cli.mining;

import java.io.PrintWriter;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import pegminer.app.mining.LossReason;
import pegminer.app.process.LogSetup;
import pegminer.app.text.JsonLines;
import pegminer.miner.money.TokenAmount;
import pegminer.miner.round.BlockResult;
import pegminer.miner.round.MinedBlock;
import pegminer.miner.round.RecordOutcome;
import pegminer.miner.round.RoundListener;
import pegminer.miner.submit.Submission;
import pegminer.text.Figures;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Standard output of {@code mine}: a line for each block mined, once it is graded. */
final class BlockOutput implements RoundListener {
  private final PrintWriter out;
  private final boolean json;

  private final InstantSource clock;
  private long blocks;
  private long won;
  private long reward;

  BlockOutput(PrintWriter out, boolean json, InstantSource clock) {
    this.clock = clock;
    this.out = out;
    this.json = json;
  }

  @Override
  public synchronized void onGraded(BlockResult result) {
    blocks++;
    won += result.winningPlaces().size();
    reward += result.reward().units().longValue();
    out.println(json ? json(result) : LogSetup.stamp(clock.instant()) + sentence(result));
  }

  synchronized String totals() {
    return Figures.count(blocks, "block")
        + " mined, "
        + Figures.count(won, "record")
        + " won, "
        + TokenAmount.peg(reward);
  }

  private String sentence(BlockResult result) {
    if (result.mined().dryRun()) {
      return "block "
          + result.mined().height()
          + ": dry run; would have submitted "
          + Figures.count(result.mined().withheld().size(), "record");
    }
    int submitted = result.mined().submitted().size();
    List<Integer> places = result.winningPlaces();
    StringBuilder line =
        new StringBuilder("block " + result.mined().height() + ": won " + places.size());
    line.append(" of ").append(Figures.count(submitted, "record"));
    if (!places.isEmpty()) {
      line.append(places.size() == 1 ? " (place " : " (places ")
          .append(Figures.ranges(places))
          .append("), +")
          .append(result.reward());
    }
    losses(result).forEach(loss -> line.append("; ").append(loss));
    return line.append("; ").append(TokenAmount.peg(reward)).append(" so far").toString();
  }

  /** A phrase for each way in which records lost, with the reason of the best of them. */
  private static Stream<String> losses(BlockResult result) {
    Map<RecordOutcome, List<Submission>> byOutcome =
        result.mined().submitted().stream()
            .collect(
                Collectors.groupingBy(
                    record -> RecordOutcome.of(record.entry().hash(), result.graded()),
                    TreeMap::new,
                    Collectors.toList()));
    byOutcome.remove(RecordOutcome.WON);
    return byOutcome.entrySet().stream()
        .map(
            lost ->
                lost.getValue().size()
                    + (lost.getKey() == RecordOutcome.NOT_LANDED
                        ? " did not land"
                        : " lost: " + LossReason.of(lost.getValue().getFirst(), result)));
  }

  private static String json(BlockResult result) {
    MinedBlock mined = result.mined();
    ObjectNode line =
        JsonLines.object()
            .put("height", mined.height())
            .put("threads", mined.search().threads())
            .put("hashes", mined.search().hashes())
            .put("hashing_seconds", mined.search().seconds());
    addAll(mined.submitted(), line.putArray("submitted"));
    if (mined.dryRun()) {
      addAll(mined.withheld(), line.putArray("would_submit"));
    }
    return line.put("landed", result.landed())
        .put("won", result.winningPlaces().size())
        .put("reward", result.reward().units())
        .toString();
  }

  private static void addAll(List<Submission> submissions, ArrayNode array) {
    for (Submission submission : submissions) {
      array.add(
          JsonLines.with(
              submission.find(),
              JsonLines.object().put("entry_hash", submission.entry().hash().toString())));
    }
  }
}
