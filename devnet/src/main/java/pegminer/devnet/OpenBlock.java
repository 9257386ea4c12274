package pegminer.devnet;

import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import pegminer.factom.Commit;
import pegminer.factom.EntryBlock;
import pegminer.factom.Hash;

/** What has been accepted at a height that is not saved yet: factomd's process list. */
record OpenBlock(
    int height,
    Instant start,
    Map<Hash, List<EntryBlock.Item>> entriesByChain,
    List<Commit> commits,
    List<FactoidBlockLayout.TimedTransaction> transactions) {

  OpenBlock(int height, Instant start) {
    this(height, start, new LinkedHashMap<>(), new ArrayList<>(), new ArrayList<>());
  }
}
