package pegminer.ledger.rules;

import java.util.Locale;
import java.util.Optional;
import pegminer.factom.FactoidAddress;
import pegminer.factom.Hash;
import pegminer.grader.staking.StakingBlock;

/**
 * What became of an entry on the staking chain.
 *
 * @param payee known if the record is valid, and of an eligible staker
 * @param place from 1; 0 if it did not compete
 */
public record Stake(
    int height,
    Hash entryHash,
    Optional<FactoidAddress> staker,
    Optional<FactoidAddress> payee,
    Outcome outcome,
    int place,
    double grade) {

  /** The names are stored. */
  public enum Outcome {
    WON("it is among the best 25"),
    UNPAID(
        "it is among the best 25, but the block paid nobody: the miners' and stakers' prices were too far apart"),
    OUTGRADED("25 others had prices nearer the average, or as near and came earlier"),
    TOO_LATE("50 others came before it"),
    NO_WINNERS("the block has fewer than 25 valid records with different payees"),
    REPEATED("an earlier record pays the same address"),
    INELIGIBLE("its staker is not among the 100 largest holders of PEG"),
    INVALID("it is not a valid staking record");

    private final String description;

    Outcome(String description) {
      this.description = description;
    }

    public String description() {
      return description;
    }

    /** As output spells it. */
    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** Base units of PEG. */
  public long payout() {
    return outcome == Outcome.WON ? StakingBlock.PAYOUT : 0;
  }

  Stake unpaid() {
    return outcome == Outcome.WON
        ? new Stake(height, entryHash, staker, payee, Outcome.UNPAID, place, grade)
        : this;
  }
}
