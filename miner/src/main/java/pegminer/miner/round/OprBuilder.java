package pegminer.miner.round;

import java.time.Duration;
import java.util.List;
import java.util.Objects;
import okio.ByteString;
import pegminer.factom.FactoidAddress;
import pegminer.factom.Hash;
import pegminer.grader.BlockRules;
import pegminer.grader.Difficulty;
import pegminer.grader.InvalidRecordException;
import pegminer.grader.Opr;
import pegminer.grader.PriceRecord;
import pegminer.grader.Prices;
import pegminer.grader.RawRecord;
import pegminer.polling.PriceOracle;

/** Builds our record from live prices, and has the grader check it before any hashing. */
public final class OprBuilder {
  private final PriceOracle oracle;
  private final FactoidAddress payout;
  private final String minerId;
  private final RoundListener listener;

  public OprBuilder(
      PriceOracle oracle, FactoidAddress payout, String minerId, RoundListener listener) {
    this.oracle = oracle;
    this.payout = payout;
    this.minerId = minerId;
    this.listener = listener;
  }

  Draft build(BlockRules rules, Duration priceTimeout) throws Obstacle {
    Prices prices = prices(rules.version().assets(), priceTimeout);
    Opr opr = new Opr(payout.toString(), minerId, rules.height(), rules.previousWinners(), prices);
    ByteString content = opr.encode(rules.version());
    List<ByteString> extIds =
        PriceRecord.extIds(ByteString.EMPTY, Difficulty.ZERO, rules.version());
    try {
      rules.validate(new RawRecord(Hash.ZERO, extIds, content));
    } catch (InvalidRecordException e) {
      throw new Obstacle("the grader would refuse our record, because " + e.getMessage());
    }
    return new Draft(rules, content);
  }

  private Prices prices(List<String> assets, Duration timeout) throws Obstacle {
    PriceOracle.Poll poll = oracle.poll(assets, timeout);
    if (!poll.missing().isEmpty()) {
      String why =
          poll.failures().isEmpty()
              ? "add a source or set prices.fixed"
              : String.join("; ", poll.failures());
      throw new Obstacle(
          "there is no price for " + String.join(" ", poll.missing()) + " (" + why + ")");
    }
    poll.failures().forEach(listener::onWarning);
    return Prices.of(
        assets.stream().map(a -> Objects.requireNonNull(poll.prices().get(a)).dollars()).toList());
  }
}
