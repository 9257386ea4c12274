package pegminer.miner.submit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import okio.ByteString;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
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

  private Instant wallTime = Instant.parse("2026-01-01T00:00:00Z");
  private Uptime uptime = new Uptime("first", Duration.ofHours(1));

  @Test
  void aSampleOfEveryVersionOfTheJournalOpensWhole(@TempDir Path folder) throws IOException {
    for (int version = 1; version <= Journal.MIGRATIONS.size(); version++) {
      Path copy =
          Files.copy(
              Path.of("../testdata/stores/journal-" + version + ".db"),
              folder.resolve(version + ".db"));
      Database database = Database.open("the sample", copy, Journal.MIGRATIONS);
      try (Journal journal = new Journal(database, () -> Instant.EPOCH, Uptime::ofThisMachine)) {
        Hash parent =
            database
                .query("SELECT * FROM payments", row -> Database.hash(row, "parent"))
                .getFirst();
        assertThat(journal.linesFor(Network.TESTNET.recordChain(), parent, 2))
            .hasSize(3)
            .allMatch(line -> line.commit().covers(line.submission().entry()));
        assertThat(journal.creditsLeft(Optional.of(new Credits(10)), Credits.ONE))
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
    try (Journal miner = open(folder);
        Journal staker = open(folder)) {
      miner.add(entry, commit, CAP);
      staker.add(entry, commit, CAP);
      assertThatThrownBy(() -> miner.add(entry, commit, CAP))
          .hasMessageContaining("credits.max_per_day");

      miner.add(Hash.ZERO, purchase, new Factoshis(1), Optional.empty());
      assertThatThrownBy(() -> staker.add(Hash.ZERO, purchase, new Factoshis(1), Optional.empty()))
          .hasMessageContaining("just bought");
      assertThat(staker.factoshisInTheLastDay().count()).isOne();
    }
  }

  @Test
  void whatIsSpentAfterASuspendCountsAfterARestart(@TempDir Path folder) throws IOException {
    try (Journal journal = open(folder)) {
      spendBothCaps(journal);
      pass(Duration.ofHours(25));
      spendBothCaps(journal);
    }
    uptime = new Uptime("second", Duration.ofMinutes(1));
    assertHoldsForADay(folder);
  }

  @ParameterizedTest
  @ValueSource(ints = {-10_000, -25, 25, 10_000})
  void aClockThatIsSetMovesNoCap(int hours, @TempDir Path folder) throws IOException {
    try (Journal journal = open(folder)) {
      spendBothCaps(journal);
      wallTime = wallTime.plus(Duration.ofHours(hours));
      assertThatThrownBy(() -> journal.creditsLeft(CAP, Credits.ONE))
          .hasMessageContaining("max_per_day");
    }
    wallTime = wallTime.plus(Duration.ofHours(hours));
    assertHoldsForADay(folder);
  }

  @Test
  void aMachineThatBootsWithAnOldDateKeepsItsCapsWhenThatIsCorrected(@TempDir Path folder)
      throws IOException {
    try (Journal journal = open(folder)) {
      spendBothCaps(journal);
    }
    Instant right = wallTime;
    wallTime = Instant.EPOCH;
    uptime = new Uptime("second", Duration.ofMinutes(1));
    try (Journal journal = open(folder)) {
      assertThat(journal.factoshisInTheLastDay().count()).isOne();
    }
    wallTime = right;
    assertHoldsForADay(folder);
  }

  private void assertHoldsForADay(Path folder) throws IOException {
    try (Journal journal = open(folder)) {
      pass(Duration.ofHours(23));
      assertThatThrownBy(() -> journal.creditsLeft(CAP, Credits.ONE))
          .hasMessageContaining("max_per_day");
      assertThat(journal.factoshisInTheLastDay().count()).isOne();
      pass(Duration.ofHours(2));
      assertThat(journal.creditsLeft(CAP, Credits.ONE)).isEqualTo(CAP);
      assertThat(journal.factoshisInTheLastDay()).isEqualTo(Factoshis.NONE);
    }
  }

  private static void spendBothCaps(Journal journal) throws IOException {
    Entry entry = new Entry(Hash.ZERO, List.of(), ByteString.EMPTY);
    journal.add(entry, Commit.ofEntry(entry, CreditKey.random(), Instant.EPOCH), CAP);
    journal.add(entry, Commit.ofEntry(entry, CreditKey.random(), Instant.EPOCH), CAP);
    journal.add(
        Hash.ZERO,
        FactoidTransaction.signed(Instant.EPOCH, FactoidKey.random(), 1, List.of(), List.of()),
        new Factoshis(1),
        journal.lastPurchase(Hash.ZERO));
  }

  private void pass(Duration time) {
    wallTime = wallTime.plus(time);
    uptime = new Uptime(uptime.boot(), uptime.length().plus(time));
  }

  private Journal open(Path folder) throws IOException {
    return new Journal(
        JournalInternals.openFile(folder.resolve("journal")), () -> wallTime, () -> uptime);
  }
}
