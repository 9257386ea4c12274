package pegminer.app.mining;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import okio.ByteString;
import pegminer.app.text.Winnings;
import pegminer.factom.Hash;
import pegminer.grader.Difficulty;
import pegminer.miner.money.TokenAmount;
import pegminer.miner.round.BlockResult;
import pegminer.miner.round.MinedBlock;
import pegminer.miner.round.RecordOutcome;
import pegminer.miner.submit.Submission;
import pegminer.text.Figures;

/** What {@code mine} prints for a graded block. The components are the keys of its JSON. */
record BlockReport(
    int height,
    int threads,
    long hashes,
    double hashingSeconds,
    List<Submitted> submitted,
    Optional<List<Submitted>> wouldSubmit,
    long landed,
    int won,
    TokenAmount reward) {
  record Submitted(Hash entryHash, ByteString nonce, Difficulty difficulty) {}

  static BlockReport of(BlockResult result) {
    MinedBlock mined = result.mined();
    return new BlockReport(
        mined.height(),
        mined.search().threads(),
        mined.search().hashes(),
        mined.search().seconds(),
        listed(mined.submitted()),
        Optional.of(listed(mined.withheld())).filter(_ -> mined.dryRun()),
        result.landed(),
        result.winningPlaces().size(),
        result.reward());
  }

  static String sentence(BlockResult result, TokenAmount soFar) {
    MinedBlock mined = result.mined();
    String block = "block " + mined.height() + ": ";
    if (mined.dryRun()) {
      return block
          + "dry run; would have submitted "
          + Figures.count(mined.withheld().size(), "record");
    }
    return block
        + Winnings.describe(result.winningPlaces(), mined.submitted().size(), result.reward())
        + losses(result)
        + "; "
        + soFar
        + " so far";
  }

  /** A phrase for each way in which records lost, with the reason of the best of them. */
  private static String losses(BlockResult result) {
    Map<RecordOutcome, List<Submission>> byOutcome =
        result.mined().submitted().stream()
            .collect(
                Collectors.groupingBy(
                    record -> RecordOutcome.of(record.entry().hash(), result.graded()),
                    TreeMap::new,
                    Collectors.toList()));
    byOutcome.remove(RecordOutcome.WON);
    StringBuilder text = new StringBuilder();
    byOutcome.forEach(
        (outcome, lost) ->
            text.append("; ")
                .append(lost.size())
                .append(
                    outcome == RecordOutcome.NOT_LANDED
                        ? " did not land"
                        : " lost: " + LossReason.of(lost.getFirst(), result)));
    return text.toString();
  }

  private static List<Submitted> listed(List<Submission> records) {
    return records.stream()
        .map(
            ours ->
                new Submitted(ours.entry().hash(), ours.find().nonce(), ours.find().difficulty()))
        .toList();
  }
}
