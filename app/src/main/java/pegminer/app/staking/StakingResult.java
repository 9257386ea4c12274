package pegminer.app.staking;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.Collectors;
import pegminer.app.text.Winnings;
import pegminer.factom.Entry;
import pegminer.factom.FactoidAddress;
import pegminer.factom.Hash;
import pegminer.grader.RawRecord;
import pegminer.grader.staking.StakingRecord;
import pegminer.ledger.rules.Stake;
import pegminer.ledger.store.LedgerReader;
import pegminer.miner.money.TokenAmount;
import pegminer.miner.staking.StakedBlock;
import pegminer.text.Figures;

/**
 * What became of a block's staking records.
 *
 * @param landed those of ours that are in the block, in its order
 */
public record StakingResult(StakedBlock block, List<Stake> landed) {
  /** Empty until the ledger has the block. */
  static Optional<StakingResult> of(StakedBlock block, LedgerReader ledger) throws IOException {
    if (ledger.tip().height() < block.height()) {
      return Optional.empty();
    }
    Set<Hash> ours = block.submitted().stream().map(Entry::hash).collect(Collectors.toSet());
    return Optional.of(
        new StakingResult(
            block,
            ledger.records().stakesAt(block.height()).stream()
                .filter(stake -> ours.contains(stake.entryHash()))
                .toList()));
  }

  /** Counted from 1. */
  public List<Integer> winningPlaces() {
    return landed.stream().filter(stake -> stake.payout() > 0).map(Stake::place).sorted().toList();
  }

  public TokenAmount reward() {
    return TokenAmount.peg(landed.stream().mapToLong(Stake::payout).sum());
  }

  /** A line of {@code stake --json}. */
  record Json(
      int height,
      List<Submitted> submitted,
      Optional<Integer> wouldSubmit,
      int landed,
      int won,
      TokenAmount reward) {}

  record Submitted(Hash entryHash, FactoidAddress address, String outcome) {}

  Json json() {
    return new Json(
        block.height(),
        block.submitted().stream().map(this::submitted).toList(),
        Optional.of(block.withheld()).filter(withheld -> withheld > 0),
        landed.size(),
        winningPlaces().size(),
        reward());
  }

  private Submitted submitted(Entry entry) {
    return new Submitted(
        entry.hash(),
        StakingRecord.stakerOf(RawRecord.of(entry)).orElseThrow(),
        landed.stream()
            .filter(stake -> stake.entryHash().equals(entry.hash()))
            .findFirst()
            .map(stake -> stake.outcome().toString())
            .orElse("not_landed"));
  }

  @Override
  public String toString() {
    return "block " + block.height() + ": " + sentence();
  }

  /** Such as "staking won 1 of 2 records (place 3), +180 PEG; 1 lost: ...". */
  private String sentence() {
    if (block.withheld() > 0) {
      return "dry run; would have staked " + Figures.count(block.withheld(), "record");
    }
    List<Integer> places = winningPlaces();
    StringJoiner parts = new StringJoiner("; ");
    parts.add("staking " + Winnings.describe(places, block.submitted().size(), reward()));
    landed.stream()
        .filter(stake -> stake.payout() == 0)
        .collect(Collectors.groupingBy(Stake::outcome, TreeMap::new, Collectors.counting()))
        .forEach((outcome, count) -> parts.add(count + " lost: " + outcome.description()));
    if (landed.size() < block.submitted().size()) {
      parts.add(block.submitted().size() - landed.size() + " did not land");
    }
    return parts.toString();
  }
}
