package pegminer.ledger.rules;

import java.util.List;
import java.util.Optional;
import pegminer.grader.GradedBlock;

/**
 * All that one block changes.
 *
 * @param snapshot whether the balances from before the block become the snapshot
 * @param balances those that it touched, as they are now, in the order first touched
 * @param postings new history
 * @param settled earlier blocks' batches that it executed or rejected
 */
public record BlockOutcome(
    Tip tip,
    List<GradedBlock.Placed> graded,
    List<Stake> stakes,
    boolean snapshot,
    List<Holding> balances,
    List<Posting> postings,
    List<Posting> settled,
    Optional<BankUse> bank,
    List<Notice> notices) {
  public Optional<Rates> rates() {
    return Optional.of(tip.window().latest())
        .filter(_ -> tip.window().latestHeight() == tip.height());
  }
}
