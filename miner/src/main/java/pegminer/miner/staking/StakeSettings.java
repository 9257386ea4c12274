package pegminer.miner.staking;

import java.util.List;
import pegminer.factom.FactoidKey;
import pegminer.miner.opr.SprBuilder;
import pegminer.miner.submit.SubmissionPolicy;
import pegminer.miner.submit.Submitter;

/**
 * What a staker may change from one block to the next.
 *
 * @param creditsPerDay the cap that it shares with the miner; 0 for none
 */
public record StakeSettings(
    List<FactoidKey> keys, SprBuilder builder, Submitter submitter, long creditsPerDay) {
  public SubmissionPolicy policy() {
    return new SubmissionPolicy(keys.size(), 0, creditsPerDay);
  }
}
