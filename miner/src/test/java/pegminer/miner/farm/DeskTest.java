package pegminer.miner.farm;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import okio.ByteString;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pegminer.factom.Hash;
import pegminer.grader.Difficulty;
import pegminer.grader.NetworkEffort;
import pegminer.miner.search.Find;

class DeskTest {
  private static final Hash JOB = Hash.parse("ab".repeat(32));

  private final Desk desk = new Desk((job, nonce) -> trueFind(nonce).difficulty());
  private int nonces;

  @BeforeEach
  void open() {
    desk.open(JOB, Difficulty.ZERO, 64);
  }

  @Test
  void ranksOnlyTrueFindsOfThisJobEachOnce() throws InterruptedException {
    Find find = finds(1).getFirst();
    Find lie = new Find(ByteString.of((byte) 9), new Difficulty(-1));
    accept(1, List.of(find, find, lie));
    desk.accept(
        new Report(worker(2), "w", false, 0, Optional.of(Hash.ZERO), 0, finds(2)), Instant.EPOCH);
    rehash(10);
    accept(3, List.of(find));
    assertThat(desk.best()).containsExactly(find);
    assertThat(Stream.of(Drop.REPEATED, Drop.FALSE, Drop.STALE).map(desk::dropped))
        .containsExactly(2L, 1L, 2L);
    assertThat(desk.rehashed()).isEqualTo(2);
  }

  @Test
  void theTimeThatTheRankingStandsForIsOfFinishedHashesOfLiveWorkers() throws InterruptedException {
    desk.accept(
        new Report(worker(1), "w", false, 100, Optional.of(JOB), 5000, finds(2)), Instant.EPOCH);
    rehash(1);
    assertThat(desk.secondsRanked()).isZero();
    rehash(1);
    assertThat(desk.secondsRanked()).isEqualTo(50);
    Instant later = Instant.EPOCH.plusSeconds(60);
    desk.accept(new Report(worker(2), "w", false, 100, Optional.of(JOB), 1000, finds(1)), later);
    rehash(1);
    assertThat(desk.secondsRanked()).isEqualTo(30);
    desk.forgetSilentSince(later);
    assertThat(desk.secondsRanked()).isEqualTo(10);
  }

  @Test
  void aFloodUnderOneNameCostsANewcomerOneTurn() throws InterruptedException {
    IntStream.range(0, 100).forEach(_ -> accept(666, lies()));
    accept(1, finds(5));
    rehash(6);
    assertThat(desk.best()).hasSize(5);
    assertThat(desk.dropped(Drop.OVERFLOW)).isGreaterThan(6000);
  }

  @Test
  void aFloodUnderManyNamesCostsAProvenWorkerNothingAndFillsNoMemory() throws InterruptedException {
    accept(1, finds(1));
    rehash(1);
    IntStream.range(100, 30_000).forEach(worker -> accept(worker, lies().subList(0, 2)));
    accept(1, finds(5));
    rehash(5);
    assertThat(desk.best()).hasSize(6);
    assertThat(desk.views()).hasSize(20_001);
  }

  @Test
  void findsProveTheRateThatWasWorkedNotTheOneThatIsClaimed() throws InterruptedException {
    desk.open(JOB, Difficulty.ZERO, 1024);
    for (int batch = 0; batch < 400; batch++) {
      accept(1, finds(60));
      accept(2, finds(20));
      rehash(80);
    }
    assertThat(new NetworkEffort(1024, desk.floor()).hashes()).isBetween(29_000.0, 35_000.0);
    desk.close(Instant.EPOCH.plusSeconds(100));
    List<Double> proven = desk.views().stream().map(WorkerView::proven).sorted().toList();
    assertThat(proven.getFirst()).isBetween(68.0, 92.0);
    assertThat(proven.getLast()).isBetween(216.0, 264.0);
    assertThat(desk.views()).allMatch(view -> view.claimed() == 999);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "\"v\":1|\"v\":2|VERSION",
        "\"w\"|\"<b>\"|MALFORMED",
        "999|-1|MALFORMED",
        "999|1e30|MALFORMED",
        "\"finds\":[]|\"finds\":[1]|MALFORMED",
        "}||MALFORMED",
        "{|PAD|OVERSIZED"
      })
  void aWrongMessageIsDroppedWithItsReason(String from, String to, Drop reason)
      throws Wire.Unreadable {
    Report report = new Report(worker(1), "w", true, 999, Optional.of(JOB), 5, List.of());
    assertThat(Report.decode(worker(1), report.encode())).isEqualTo(report);
    byte[] spoilt =
        new String(report.encode(), UTF_8)
            .replace(from, Objects.toString(to, "").replace("PAD", "{" + " ".repeat(9000)))
            .getBytes(UTF_8);
    assertThatThrownBy(() -> Report.decode(worker(1), spoilt))
        .isInstanceOfSatisfying(Wire.Unreadable.class, e -> assertThat(e.reason).isEqualTo(reason));
  }

  @Test
  void onlyAProvenWorkersClaimsAreSummed() throws InterruptedException {
    desk.accept(
        new Report(worker(1), "w", false, 5, Optional.of(JOB), 50, finds(1)), Instant.EPOCH);
    desk.accept(
        new Report(worker(2), "w", false, 999, Optional.of(JOB), 9990, lies()), Instant.EPOCH);
    rehash(2);
    assertThat(desk.claimedRate()).isEqualTo(5);
    assertThat(desk.close(Instant.EPOCH)).containsExactly(50L);
    assertThat(desk.claimedHashes()).isEqualTo(50);
  }

  @Test
  void aFloodIsShedUnreadAndLeavesRoomForOthers() {
    Turnstile turnstile = new Turnstile();
    assertThat(
            IntStream.range(0, 100_000).filter(_ -> turnstile.admits("loud", false, Instant.EPOCH)))
        .hasSize(30);
    assertThat(turnstile.admits("new", false, Instant.EPOCH)).isTrue();
    assertThat(
            IntStream.range(0, 100_000)
                .filter(i -> turnstile.admits(worker(i), false, Instant.EPOCH)))
        .hasSizeLessThan(3000);
    assertThat(turnstile.admits("proven", true, Instant.EPOCH)).isTrue();
    assertThat(turnstile.admits("new", false, Instant.EPOCH.plusSeconds(1))).isTrue();
  }

  @Test
  void ofTwoCoordinatorsExactlyOneYields() {
    Presence incumbent = new Presence("b", 900, true);
    for (Presence other :
        List.of(
            new Presence("a", 1, false),
            new Presence("a", 901, true),
            new Presence("c", 900, true))) {
      assertThat(other.yieldsTo(incumbent)).isTrue();
      assertThat(incumbent.yieldsTo(other)).isFalse();
    }
  }

  private void accept(int worker, List<Find> finds) {
    desk.accept(
        new Report(worker(worker), "w", false, 999, Optional.of(JOB), 0, finds), Instant.EPOCH);
  }

  private void rehash(int turns) throws InterruptedException {
    for (int i = 0; i < turns; i++) {
      desk.rehashNext(Duration.ZERO);
    }
  }

  private List<Find> finds(int count) {
    return Stream.generate(() -> trueFind(ByteString.encodeUtf8("n" + nonces++)))
        .limit(count)
        .toList();
  }

  private List<Find> lies() {
    return Stream.generate(
            () -> new Find(ByteString.encodeUtf8("n" + nonces++), new Difficulty(-1)))
        .limit(64)
        .toList();
  }

  private static Find trueFind(ByteString nonce) {
    return new Find(nonce, new Difficulty(nonce.sha256().asByteBuffer().getLong()));
  }

  private static String worker(int number) {
    return "%016x".formatted(number);
  }
}
