package pegminer.miner.submit;

import java.util.List;
import okio.ByteString;
import pegminer.factom.Entry;
import pegminer.factom.Hash;
import pegminer.grader.Difficulty;
import pegminer.grader.PriceRecord;
import pegminer.miner.money.Credits;
import pegminer.miner.opr.OprDraft;
import pegminer.miner.search.Find;

/** A record of ours, ready to publish: a miner's or a staker's. */
public record Submission(Entry entry) {
  public static Submission of(Hash chain, OprDraft draft, Find find) {
    List<ByteString> extIds =
        PriceRecord.extIds(find.nonce(), find.difficulty(), draft.rules().version());
    return new Submission(new Entry(chain, extIds, draft.content()));
  }

  public Credits cost() {
    return new Credits(entry.cost());
  }

  /** The proof of work in a miner's record. */
  public Find find() {
    List<ByteString> extIds = entry.extIds();
    return new Find(extIds.get(0), new Difficulty(extIds.get(1).asByteBuffer().getLong()));
  }
}
