package pegminer.app.cli.tools;

import java.util.List;
import pegminer.factom.Hash;
import pegminer.grader.GradedBlock;
import pegminer.grader.staking.StakingBlock;
import pegminer.grader.staking.StakingRecord;
import pegminer.miner.money.TokenAmount;

/** A line of {@code grade --json}, for miners' records and for stakers'. */
record GradeLine(
    int height, int version, List<Hash> valid, List<Place> graded, List<String> winners) {
  record Place(Hash hash, double grade, TokenAmount payout) {}

  static GradeLine of(GradedBlock block) {
    return new GradeLine(
        block.rules().height(),
        block.rules().version().number(),
        block.valid(),
        block.graded().stream()
            .map(p -> new Place(p.record().entryHash(), p.grade(), TokenAmount.peg(p.payout())))
            .toList(),
        block.winners());
  }

  static GradeLine of(StakingBlock block) {
    return new GradeLine(
        block.rules().height(),
        block.rules().version(),
        block.valid().stream().map(StakingRecord::entryHash).toList(),
        block.graded().stream()
            .map(p -> new Place(p.record().entryHash(), p.grade(), TokenAmount.peg(p.payout())))
            .toList(),
        block.winners().stream().map(record -> record.entryHash().toString()).toList());
  }
}
