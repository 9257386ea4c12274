package pegminer.miner.submit;

import java.util.List;
import okio.ByteString;
import pegminer.factom.Entry;
import pegminer.factom.Hash;
import pegminer.grader.Difficulty;
import pegminer.grader.PriceRecord;
import pegminer.miner.opr.OprDraft;
import pegminer.miner.search.Find;

/** A record of ours, ready to publish. */
public record Submission(Entry entry, Find find) {
  public static Submission of(Hash chain, OprDraft draft, Find find) {
    List<ByteString> extIds =
        PriceRecord.extIds(find.nonce(), find.difficulty(), draft.rules().version());
    return new Submission(new Entry(chain, extIds, draft.content()), find);
  }

  static Submission of(Entry entry) {
    List<ByteString> extIds = entry.extIds();
    if (extIds.size() < 2 || extIds.get(1).size() != Long.BYTES) {
      throw new IllegalArgumentException("an entry is not a price record");
    }
    return new Submission(
        entry, new Find(extIds.get(0), new Difficulty(extIds.get(1).asByteBuffer().getLong())));
  }
}
