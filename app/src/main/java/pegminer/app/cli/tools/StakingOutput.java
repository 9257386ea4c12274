package pegminer.app.cli.tools;

import java.util.Locale;
import pegminer.app.text.JsonLines;
import pegminer.grader.staking.StakingBlock;
import pegminer.ledger.rules.Stake;
import pegminer.miner.money.TokenAmount;
import pegminer.text.Columns;
import pegminer.text.Figures;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** A graded block of staking records for scripts and for people. */
final class StakingOutput {
  private StakingOutput() {}

  static String json(StakingBlock block) {
    ObjectNode json =
        JsonLines.object()
            .put("height", block.rules().height())
            .put("version", block.rules().version());
    block.valid().stream()
        .map(record -> record.entryHash().toString())
        .forEach(json.putArray("valid")::add);
    ArrayNode graded = json.putArray("graded");
    for (StakingBlock.Placed placed : block.graded()) {
      graded
          .addObject()
          .put("hash", placed.record().entryHash().toString())
          .put("grade", placed.grade())
          .put("payout", placed.payout());
    }
    block.winners().stream()
        .map(record -> record.entryHash().toString())
        .forEach(json.putArray("winners")::add);
    return json.toString();
  }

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
