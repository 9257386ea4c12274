package pegminer.grader.staking;

import java.util.Optional;
import pegminer.factom.FactoidAddress;
import pegminer.factom.Hash;
import pegminer.grader.Prices;
import pegminer.grader.RawRecord;

/** A valid Staking Price Record. Nothing ties its payee to its staker, or either to its signer. */
public record StakingRecord(Hash entryHash, FactoidAddress payee, Prices prices) {
  /** The address whose PEG an entry claims to stake, if it names one. */
  public static Optional<FactoidAddress> stakerOf(RawRecord entry) {
    return entry.extIds().stream()
        .skip(1)
        .findFirst()
        .filter(id -> id.size() == 32)
        .map(id -> new FactoidAddress(new Hash(id)));
  }
}
