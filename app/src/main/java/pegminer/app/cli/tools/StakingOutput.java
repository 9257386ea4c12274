package pegminer.app.cli.tools;

import java.util.Locale;
import pegminer.grader.staking.StakingBlock;
import pegminer.ledger.rules.Stake;
import pegminer.miner.money.TokenAmount;
import pegminer.text.Columns;
import pegminer.text.Figures;

/** A graded block of staking records for people. */
final class StakingOutput {
  private StakingOutput() {}

  static String table(StakingBlock block) {
    String heading =
        "block "
            + block.rules().height()
            + ", version "
            + block.rules().version()
            + ": "
            + Figures.count(block.valid().size(), "valid staking record");
    if (block.winners().isEmpty()) {
      return heading + "\n  no winners: " + Stake.Outcome.NO_WINNERS.description();
    }
    Columns table = new Columns("place", "record", "grade", "payout", "payee");
    for (int i = 0; i < block.graded().size(); i++) {
      StakingBlock.Placed placed = block.graded().get(i);
      table.add(
          Integer.toString(i + 1),
          placed.record().entryHash().toString(),
          i < StakingBlock.COMPETING
              ? String.format(Locale.ROOT, "%.3e", placed.grade())
              : "too late",
          placed.payout() == 0 ? "-" : TokenAmount.peg(placed.payout()).toString(),
          placed.record().payee().toString());
    }
    return heading + "\n" + table.toString().stripTrailing();
  }
}
