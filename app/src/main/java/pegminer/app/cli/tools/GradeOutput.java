package pegminer.app.cli.tools;

import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import pegminer.app.text.Refusals;
import pegminer.grader.GradedBlock;
import pegminer.grader.GradedBlock.Placed;
import pegminer.miner.money.TokenAmount;
import pegminer.text.Figures;
import pegminer.text.SafeText;

/** A graded block for people. */
final class GradeOutput {
  private GradeOutput() {}

  static String table(GradedBlock block) {
    StringJoiner lines = new StringJoiner("\n");
    lines.add(
        String.format(
            Locale.ROOT,
            "block %d, version %d: %d of %d entries valid",
            block.rules().height(),
            block.rules().version().number(),
            block.valid().size(),
            block.entries().size()));
    Refusals.counted(block)
        .forEach((why, count) -> lines.add("  " + count + " refused: " + why.description()));
    List<Placed> graded = block.graded();
    if (graded.isEmpty()) {
      return lines.add("  no winners: the previous ones carry forward").toString();
    }
    block
        .effort()
        .ifPresent(
            e ->
                lines.add(
                    "  network hashrate "
                        + Figures.hashrate(e.hashrate())
                        + ", if blocks take ten minutes"));
    lines.add("place  record            difficulty            grade   payout  miner");
    for (int i = 0; i < graded.size(); i++) {
      Placed placed = graded.get(i);
      lines.add(
          String.format(
              Locale.ROOT,
              "%5d  %s  %s  %9.3e  %7s  %.40s",
              i + 1,
              placed.record().shortHash(),
              placed.record().difficulty(),
              placed.grade(),
              placed.payout() == 0 ? "-" : TokenAmount.peg(placed.payout()).toString(),
              SafeText.of(placed.record().opr().minerId())));
    }
    return lines.toString();
  }
}
