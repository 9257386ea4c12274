package pegminer.ledger.rules;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import pegminer.factom.FactoidAddress;
import pegminer.factom.Hash;
import pegminer.grader.RawRecord;
import pegminer.grader.staking.StakingBlock;
import pegminer.grader.staking.StakingRecord;
import pegminer.grader.staking.StakingRules;

/** Grades the staking records of the largest holders, and says what became of every entry. */
public final class Stakers {
  /** How many of the largest holders of PEG may stake. */
  public static final int ELIGIBLE = 100;

  private Stakers() {}

  /** The addresses that may stake in the block after the view's newest. */
  public static Set<FactoidAddress> eligible(LedgerView view) throws IOException {
    return view.largestHolders(Tokens.PEG, ELIGIBLE).stream()
        .map(Holding::address)
        .collect(Collectors.toSet());
  }

  /** The winners, best first, and every entry's outcome in block order. */
  record Result(List<StakingRecord> winners, List<Stake> stakes) {}

  static Result grade(BlockChanges changes) throws IOException {
    List<RawRecord> entries = changes.block.stakes();
    Optional<StakingRules> rules = StakingRules.at(changes.network, changes.height());
    if (entries.isEmpty() || rules.isEmpty()) {
      return new Result(List.of(), List.of());
    }
    entries.stream()
        .filter(entry -> entry.extIds().size() < 2)
        .forEach(
            entry ->
                changes.skip(
                    Optional.of(entry.entryHash()),
                    "it is on the staking chain with fewer than two ExtIDs"));

    Set<FactoidAddress> eligible = eligible(changes.before);
    StakingBlock block =
        StakingBlock.grade(
            rules.get(),
            entries.stream()
                .filter(
                    entry -> StakingRecord.stakerOf(entry).filter(eligible::contains).isPresent())
                .toList());
    return new Result(block.winners(), outcomes(entries, eligible, block));
  }

  private static List<Stake> outcomes(
      List<RawRecord> entries, Set<FactoidAddress> eligible, StakingBlock block) {
    Map<Hash, FactoidAddress> payees = new HashMap<>();
    block.valid().forEach(record -> payees.put(record.entryHash(), record.payee()));
    Map<Hash, Integer> ranks = new HashMap<>();
    block.graded().forEach(placed -> ranks.put(placed.record().entryHash(), ranks.size()));

    List<Stake> stakes = new ArrayList<>();
    for (RawRecord entry : entries) {
      Optional<FactoidAddress> staker = StakingRecord.stakerOf(entry);
      Optional<FactoidAddress> payee = Optional.ofNullable(payees.get(entry.entryHash()));
      // Removed, so that a second copy of the entry does not take the first one's place.
      Optional<Integer> rank = Optional.ofNullable(ranks.remove(entry.entryHash()));
      Stake.Outcome outcome =
          rank.isPresent()
              ? outcomeAt(rank.get(), block)
              : payee.isPresent()
                  ? Stake.Outcome.REPEATED
                  : staker.isEmpty() || eligible.contains(staker.get())
                      ? Stake.Outcome.INVALID
                      : Stake.Outcome.INELIGIBLE;
      Optional<Integer> competed =
          rank.filter(_ -> outcome == Stake.Outcome.WON || outcome == Stake.Outcome.OUTGRADED);
      stakes.add(
          new Stake(
              block.rules().height(),
              entry.entryHash(),
              staker,
              payee,
              outcome,
              competed.map(index -> index + 1).orElse(0),
              competed.map(index -> block.graded().get(index).grade()).orElse(0.0)));
    }
    return stakes;
  }

  private static Stake.Outcome outcomeAt(int rank, StakingBlock block) {
    if (block.graded().size() < StakingBlock.WINNERS) {
      return Stake.Outcome.NO_WINNERS;
    }
    return rank < StakingBlock.WINNERS
        ? Stake.Outcome.WON
        : rank < StakingBlock.COMPETING ? Stake.Outcome.OUTGRADED : Stake.Outcome.TOO_LATE;
  }
}
