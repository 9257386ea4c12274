package pegminer.miner.submit;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.InstantSource;
import java.util.List;
import pegminer.factom.Entry;
import pegminer.factom.Hash;
import pegminer.grader.Network;
import pegminer.grader.sqlite.Database;

/** Lets the round's tests break a journal's file, and read what it holds. */
public final class JournalInternals {
  private JournalInternals() {}

  public static Database openFile(Path path) throws IOException {
    return Database.open("the journal", path, Journal.MIGRATIONS);
  }

  public static Journal journalIn(Database file, InstantSource wallClock, InstantSource sinceBoot) {
    return new Journal(
        file, wallClock, () -> new Uptime("boot", Duration.ofMillis(sinceBoot.millis())));
  }

  public static List<Entry> committedEntries(Journal journal, Hash parent, int height)
      throws IOException {
    return journal.linesFor(Network.TESTNET.recordChain(), parent, height).stream()
        .map(line -> line.submission().entry())
        .toList();
  }
}
