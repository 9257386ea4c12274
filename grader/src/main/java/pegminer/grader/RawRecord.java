package pegminer.grader;

import java.util.List;
import okio.ByteString;
import pegminer.factom.Entry;
import pegminer.factom.Hash;

/** An entry on the record chain before validation. It may be anything. */
public record RawRecord(Hash entryHash, List<ByteString> extIds, ByteString content) {
  public RawRecord {
    extIds = List.copyOf(extIds);
  }

  public static RawRecord of(Entry entry) {
    return new RawRecord(entry.hash(), entry.extIds(), entry.content());
  }
}
