package pegminer.miner.opr;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import okio.ByteString;
import pegminer.factom.FactoidAddress;
import pegminer.factom.Hash;
import pegminer.grader.BlockRules;
import pegminer.grader.Difficulty;
import pegminer.grader.GradedBlock;
import pegminer.grader.InvalidRecordException;
import pegminer.grader.Opr;
import pegminer.grader.OprVersion;
import pegminer.grader.PriceRecord;
import pegminer.grader.Prices;
import pegminer.grader.RawRecord;
import pegminer.polling.ChainEvidence;
import pegminer.polling.Selection;

/** Builds our record from live prices, and has the grader check it before any hashing. */
public final class OprBuilder {
  private final PricePoll poll;
  private final FactoidAddress payout;
  private final String minerId;

  public OprBuilder(PricePoll poll, FactoidAddress payout, String minerId) {
    this.poll = poll;
    this.payout = payout;
    this.minerId = minerId;
  }

  /** Sends for the prices that the next record will need. */
  public void prepare(OprVersion version) {
    poll.beginEarly(version.assets());
  }

  public OwnRecords ours() {
    return new OwnRecords(payout);
  }

  /** {@code last} is the block before, if there is one. */
  public OprDraft build(BlockRules rules, Optional<GradedBlock> last, Duration minute)
      throws NoRecordException {
    try {
      return build(rules, poll.prices(rules.version().assets(), evidence(rules, last), minute));
    } catch (InterruptedException _) {
      Thread.currentThread().interrupt();
      throw new NoRecordException("the miner is stopping");
    }
  }

  /** From the prices that have arrived, without waiting for any. */
  public OprDraft buildAtOnce(BlockRules rules, GradedBlock last, Duration minute)
      throws NoRecordException {
    return build(
        rules,
        poll.pricesIfReady(rules.version().assets(), evidence(rules, Optional.of(last)), minute)
            .orElseThrow(() -> new NoRecordException("the prices have not arrived yet")));
  }

  private ChainEvidence evidence(BlockRules rules, Optional<GradedBlock> last) {
    return new ChainEvidence(
        rules.height(), last.map(block -> Consensus.ofOtherMiners(block, ours())).orElse(Map.of()));
  }

  private OprDraft build(BlockRules rules, Selection selection) throws NoRecordException {
    Prices prices = RecordPrices.of(selection);
    Opr opr = new Opr(payout.toString(), minerId, rules.height(), rules.previousWinners(), prices);
    ByteString content = opr.encode(rules.version());
    List<ByteString> extIds =
        PriceRecord.extIds(ByteString.EMPTY, Difficulty.ZERO, rules.version());
    try {
      rules.validate(new RawRecord(Hash.ZERO, extIds, content));
    } catch (InvalidRecordException e) {
      throw new NoRecordException("the grader would refuse our record, because " + e.getMessage());
    }
    return new OprDraft(rules, selection, content);
  }
}
