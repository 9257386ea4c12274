package pegminer.miner.submit;

import java.util.Optional;
import java.util.function.Predicate;
import pegminer.grader.Difficulty;
import pegminer.grader.GradedBlock;
import pegminer.grader.PriceRecord;
import pegminer.miner.money.Credits;

/**
 * How much to submit.
 *
 * @param cutoff the place in the last block that a record must be good enough for; 0 for no floor
 * @param dailyCap the most to spend in any 24 hours
 */
public record SubmissionPolicy(int recordsPerBlock, int cutoff, Optional<Credits> dailyCap) {
  /**
   * Drawn from verified records alone. None where too few others mine: a floor could then leave a
   * paid block without winners.
   */
  public Difficulty floorAfter(GradedBlock last, Predicate<PriceRecord> ours) {
    return othersSuffice(last, ours)
        ? last.effort().map(effort -> effort.floor(cutoff)).orElse(Difficulty.ZERO)
        : Difficulty.ZERO;
  }

  /** Whether the block would have had winners without our records. */
  public static boolean othersSuffice(GradedBlock block, Predicate<PriceRecord> ours) {
    return block.graded().stream().filter(placed -> !ours.test(placed.record())).count()
        >= block.rules().version().winners();
  }
}
