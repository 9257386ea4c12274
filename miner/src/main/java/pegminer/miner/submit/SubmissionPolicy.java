package pegminer.miner.submit;

import java.util.function.Predicate;
import pegminer.grader.Difficulty;
import pegminer.grader.GradedBlock;
import pegminer.grader.PriceRecord;

/**
 * How much to submit.
 *
 * @param cutoff the place in the last block that a record must be good enough for; 0 for no floor
 * @param creditsPerDay the most to spend in any 24 hours; 0 for no cap
 */
public record SubmissionPolicy(int recordsPerBlock, int cutoff, long creditsPerDay) {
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
