package pegminer.miner.staking;

import java.util.List;
import java.util.Optional;
import pegminer.factom.FactoidKey;
import pegminer.miner.money.Credits;
import pegminer.miner.opr.SprBuilder;
import pegminer.miner.submit.SubmissionPolicy;
import pegminer.miner.submit.Submitter;

/**
 * What a staker may change from one block to the next.
 *
 * @param dailyCap shared with the miner
 */
public record StakeSettings(
    List<FactoidKey> keys, SprBuilder builder, Submitter submitter, Optional<Credits> dailyCap) {
  public SubmissionPolicy policy() {
    return new SubmissionPolicy(keys.size(), 0, dailyCap);
  }
}
