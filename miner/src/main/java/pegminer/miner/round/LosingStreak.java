package pegminer.miner.round;

import java.util.List;
import java.util.Optional;
import pegminer.grader.GradedBlock;
import pegminer.miner.opr.PriceReview;
import pegminer.miner.submit.SubmissionPolicy;
import pegminer.polling.Candidate;
import pegminer.polling.Price;
import pegminer.polling.Selection;

/** Counts the blocks running that were paid for and lost on price. */
final class LosingStreak {
  private static final int BLOCKS_BEFORE_LIMIT = 3;

  private Optional<MinedBlock> ungraded = Optional.empty();
  private List<PriceReview.Comparison> misses = List.of();
  private int blocks;

  void onMined(MinedBlock block) {
    ungraded = Optional.of(block);
  }

  /** What stands against paying in full for the block after {@code last}, on these prices. */
  Optional<PriceLoss> before(GradedBlock last, Selection prices, BlockSettings settings) {
    ungraded
        .filter(mined -> mined.height() == last.rules().height())
        .ifPresent(mined -> count(new BlockResult(mined, last)));
    ungraded = Optional.empty();
    List<PriceReview.Comparison> uncured =
        misses.stream().filter(miss -> !isCured(miss, prices)).toList();
    if (blocks < BLOCKS_BEFORE_LIMIT || uncured.isEmpty()) {
      return Optional.empty();
    }
    boolean limited =
        settings.limitLosses() && SubmissionPolicy.othersSuffice(last, settings.builder().ours());
    return Optional.of(new PriceLoss(blocks, uncured, limited));
  }

  /** A block without winners, or without a record of ours, says nothing either way. */
  private void count(BlockResult result) {
    if (result.landed() > 0 && !result.graded().graded().isEmpty()) {
      misses = result.losingPrices();
      blocks = misses.isEmpty() ? 0 : blocks + 1;
    }
  }

  /** The same source may come near the last winners just because the market has moved. */
  private static boolean isCured(PriceReview.Comparison miss, Selection prices) {
    return prices.choices().stream()
        .filter(choice -> choice.asset().equals(miss.asset()))
        .flatMap(choice -> choice.chosen().stream())
        .filter(
            now ->
                now.source().equals(Candidate.FIXED) || !now.source().equals(miss.ours().source()))
        .anyMatch(now -> Math.abs(now.price().deviationFrom(miss.consensus())) <= Price.BAND);
  }
}
