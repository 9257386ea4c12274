package pegminer.miner.opr;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import pegminer.factom.Entry;
import pegminer.factom.FactoidKey;
import pegminer.factom.Hash;
import pegminer.grader.Prices;
import pegminer.grader.RawRecord;
import pegminer.grader.staking.InvalidStakeException;
import pegminer.grader.staking.StakingRules;
import pegminer.polling.ChainEvidence;

/** Builds staking records from live prices, and has the grader check each. */
public record SprBuilder(PricePoll poll, Hash chain) {
  private static final List<String> ASSETS = StakingRules.CONTENT.assets();

  /** Sends for the prices that the next records will need. */
  public void prepare() {
    poll.beginEarly(ASSETS);
  }

  /** One for each key, all on the same prices. */
  public List<Entry> build(StakingRules rules, List<FactoidKey> keys, Duration minute)
      throws NoRecordException {
    try {
      // Stakers are the check on the miners' prices, so those are no evidence here.
      Prices prices =
          RecordPrices.of(poll.prices(ASSETS, new ChainEvidence(rules.height(), Map.of()), minute));
      List<Entry> entries = keys.stream().map(key -> rules.sign(chain, key, prices)).toList();
      for (Entry entry : entries) {
        rules.validate(RawRecord.of(entry));
      }
      return entries;
    } catch (InvalidStakeException e) {
      throw new NoRecordException("the grader would refuse our record, because " + e.getMessage());
    } catch (InterruptedException _) {
      Thread.currentThread().interrupt();
      throw new NoRecordException("the staker is stopping");
    }
  }
}
