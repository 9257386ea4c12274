package pegminer.miner.opr;

import java.util.function.Predicate;
import pegminer.factom.FactoidAddress;
import pegminer.grader.PriceRecord;

/** Our records are those that pay our address, whichever machine mined them. */
public record OwnRecords(FactoidAddress payout) implements Predicate<PriceRecord> {
  @Override
  public boolean test(PriceRecord record) {
    return record.opr().address().equals(payout.toString());
  }
}
