package pegminer.miner.submit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pegminer.factom.Hash;
import pegminer.grader.sqlite.Database;

class JournalTest {
  @Test
  void aSampleOfEveryVersionOfTheJournalOpensWhole(@TempDir Path folder) throws IOException {
    for (int version = 1; version <= Journal.MIGRATIONS.size(); version++) {
      Path copy =
          Files.copy(
              Path.of("../testdata/stores/journal-" + version + ".db"),
              folder.resolve(version + ".db"));
      Database database = Database.open("the sample", copy, Journal.MIGRATIONS);
      try (Journal journal = new Journal(database)) {
        Hash parent =
            database
                .query("SELECT * FROM payments", row -> Database.hash(row, "parent"))
                .getFirst();
        assertThat(journal.linesFor(parent, 2))
            .hasSize(3)
            .allMatch(line -> line.commit().covers(line.submission().entry()));
        assertThat(journal.creditsInTheDayBefore(Instant.EPOCH)).isEqualTo(3);
      }
    }
  }
}
