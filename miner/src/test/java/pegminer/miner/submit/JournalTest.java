package pegminer.miner.submit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import okio.ByteString;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pegminer.factom.Commit;
import pegminer.factom.CreditKey;
import pegminer.factom.Entry;
import pegminer.factom.FactoidKey;
import pegminer.factom.FactoidTransaction;
import pegminer.factom.Hash;
import pegminer.grader.Network;
import pegminer.grader.sqlite.Database;
import pegminer.miner.money.Credits;
import pegminer.miner.money.Factoshis;

class JournalTest {
  private static final Optional<Credits> CAP = Optional.of(new Credits(2));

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
        assertThat(journal.linesFor(Network.TESTNET.recordChain(), parent, 2))
            .hasSize(3)
            .allMatch(line -> line.commit().covers(line.submission().entry()));
        assertThat(journal.creditsLeft(Optional.of(new Credits(10)), Credits.ONE, Instant.EPOCH))
            .contains(new Credits(7));
      }
    }
  }

  @Test
  void twoProcessesShareOneCapAndMakeOnePurchase(@TempDir Path folder) throws IOException {
    Entry entry = new Entry(Hash.ZERO, List.of(), ByteString.EMPTY);
    Commit commit = Commit.ofEntry(entry, CreditKey.random(), Instant.EPOCH);
    FactoidTransaction purchase =
        FactoidTransaction.signed(Instant.EPOCH, FactoidKey.random(), 1, List.of(), List.of());
    try (Journal miner = Journal.open(folder.resolve("journal"));
        Journal staker = Journal.open(folder.resolve("journal"))) {
      miner.add(entry, commit, CAP, Instant.EPOCH);
      staker.add(entry, commit, CAP, Instant.EPOCH);
      assertThatThrownBy(() -> miner.add(entry, commit, CAP, Instant.EPOCH))
          .hasMessageContaining("credits.max_per_day");

      miner.add(Hash.ZERO, purchase, new Factoshis(1), Optional.empty(), Instant.EPOCH);
      assertThatThrownBy(
              () ->
                  staker.add(
                      Hash.ZERO, purchase, new Factoshis(1), Optional.empty(), Instant.EPOCH))
          .hasMessageContaining("just bought");
      assertThat(staker.factoshisInTheDayBefore(Instant.EPOCH).count()).isOne();
    }
  }
}
