package pegminer.ledger.rules;

import java.time.Instant;
import java.util.List;
import pegminer.factom.Entry;
import pegminer.factom.FactoidTransaction;
import pegminer.factom.Hash;
import pegminer.grader.RawRecord;

/**
 * All that the ledger reads of one directory block. Each list is in block order.
 *
 * @param factoids empty from the height at which burns end
 */
public record ChainBlock(
    int height,
    Hash keyMr,
    Hash previousKeyMr,
    Instant time,
    List<RawRecord> records,
    List<RawRecord> stakes,
    List<TimedEntry> transactions,
    List<FactoidTransaction> factoids) {
  /** An entry, dated by its block and its minute marker. */
  public record TimedEntry(Entry entry, Instant time) {}
}
