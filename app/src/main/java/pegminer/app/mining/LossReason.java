package pegminer.app.mining;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import pegminer.grader.GradedBlock;
import pegminer.grader.NetworkEffort;
import pegminer.miner.opr.PriceReview;
import pegminer.miner.round.BlockResult;
import pegminer.miner.round.RecordOutcome;
import pegminer.miner.submit.Submission;
import pegminer.text.Figures;

/** Why a record of ours did not win: which price was off, or how much work it lacked. */
public final class LossReason {
  private static final int MOST_ASSETS_NAMED = 3;

  private LossReason() {}

  public static String of(Submission record, BlockResult result) {
    GradedBlock block = result.graded();
    RecordOutcome.Detail detail = RecordOutcome.detailOf(record.entry().hash(), block);
    List<PriceReview.Comparison> misses = result.priceReview().misses();
    Optional<String> reason =
        switch (detail.outcome()) {
          case OUTHASHED -> missingWork(record, block.graded().stream(), "the best 50");
          case OUTGRADED ->
              misses.isEmpty()
                  ? missingWork(
                      record,
                      block.graded().stream().filter(placed -> placed.payout() > 0),
                      "the winners")
                  : Optional.of(prices(misses));
          case WON, NO_WINNERS, INVALID, NOT_LANDED -> Optional.empty();
        };
    return reason.orElse(detail.explanation());
  }

  private static String prices(List<PriceReview.Comparison> misses) {
    int unnamed = misses.size() - MOST_ASSETS_NAMED;
    return misses.stream()
            .sorted(Comparator.comparingDouble(miss -> -Math.abs(miss.deviation())))
            .limit(MOST_ASSETS_NAMED)
            .map(PriceLossText::miss)
            .collect(Collectors.joining(", "))
        + (unnamed > 0
            ? ", and " + Figures.count(unnamed, "more price") + " outside the band"
            : "");
  }

  private static Optional<String> missingWork(
      Submission record, Stream<GradedBlock.Placed> better, String who) {
    double ours = new NetworkEffort(1, record.find().difficulty()).hashes();
    return better
        .map(placed -> new NetworkEffort(1, placed.record().difficulty()).hashes() / ours)
        .min(Comparator.naturalOrder())
        .filter(times -> times > 1)
        .map(
            times ->
                String.format(
                    Locale.ROOT, "it took %,.2f times its work to be among %s", times, who));
  }
}
