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

class FindVerifierTest {
  private static final Hash JOB = Hash.parse("ab".repeat(32));

  private final FindVerifier verifier =
      new FindVerifier((job, nonce) -> trueFind(nonce).difficulty());
  private int nonces;

  @BeforeEach
  void open() {
    verifier.open(JOB, Difficulty.ZERO, 64);
  }

  @Test
  void ranksOnlyTrueFindsOfThisJobEachOnce() throws InterruptedException {
    Find find = finds(1).getFirst();
    Find lie = new Find(ByteString.of((byte) 9), new Difficulty(-1));
    accept(1, List.of(find, find, lie));
    verifier.accept(
        new WorkerReport(worker(2), "w", false, 0, Optional.of(Hash.ZERO), 0, finds(2)),
        Instant.EPOCH);
    rehash(10);
    accept(3, List.of(find));
    assertThat(verifier.best()).containsExactly(find);
    assertThat(
            Stream.of(DropReason.REPEATED, DropReason.FALSE, DropReason.STALE)
                .map(verifier::dropped))
        .containsExactly(2L, 1L, 2L);
    assertThat(verifier.rehashed()).isEqualTo(2);
  }

  @Test
  void theTimeThatTheRankingStandsForIsOfFinishedHashesOfLiveWorkers() throws InterruptedException {
    verifier.accept(
        new WorkerReport(worker(1), "w", false, 100, Optional.of(JOB), 5000, finds(2)),
        Instant.EPOCH);
    rehash(1);
    assertThat(verifier.secondsRanked()).isZero();
    rehash(1);
    assertThat(verifier.secondsRanked()).isEqualTo(50);
    Instant later = Instant.EPOCH.plusSeconds(60);
    verifier.accept(
        new WorkerReport(worker(2), "w", false, 100, Optional.of(JOB), 1000, finds(1)), later);
    rehash(1);
    assertThat(verifier.secondsRanked()).isEqualTo(30);
    verifier.forgetSilentSince(later);
    assertThat(verifier.secondsRanked()).isEqualTo(10);
  }

  @Test
  void aFloodUnderOneNameCostsANewcomerOneTurn() throws InterruptedException {
    IntStream.range(0, 100).forEach(_ -> accept(666, lies()));
    accept(1, finds(5));
    rehash(6);
    assertThat(verifier.best()).hasSize(5);
    assertThat(verifier.dropped(DropReason.OVERFLOW)).isGreaterThan(6000);
  }

  @Test
  void aFloodUnderManyNamesCostsAProvenWorkerNothingAndFillsNoMemory() throws InterruptedException {
    accept(1, finds(1));
    rehash(1);
    IntStream.range(100, 30_000).forEach(worker -> accept(worker, lies().subList(0, 2)));
    accept(1, finds(5));
    rehash(5);
    assertThat(verifier.best()).hasSize(6);
    assertThat(verifier.stats()).hasSize(20_001);
  }

  @Test
  void findsProveTheRateThatWasWorkedNotTheOneThatIsClaimed() throws InterruptedException {
    verifier.open(JOB, Difficulty.ZERO, 1024);
    for (int batch = 0; batch < 400; batch++) {
      accept(1, finds(60));
      accept(2, finds(20));
      rehash(80);
    }
    assertThat(new NetworkEffort(1024, verifier.floor()).hashes()).isBetween(29_000.0, 35_000.0);
    verifier.close(Instant.EPOCH.plusSeconds(100));
    List<Double> proven = verifier.stats().stream().map(WorkerStats::proven).sorted().toList();
    assertThat(proven.getFirst()).isBetween(68.0, 92.0);
    assertThat(proven.getLast()).isBetween(216.0, 264.0);
    assertThat(verifier.stats()).allMatch(stats -> stats.claimed() == 999);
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
  void aWrongMessageIsDroppedWithItsReason(String from, String to, DropReason reason)
      throws MessageCodec.Unreadable {
    WorkerReport report =
        new WorkerReport(worker(1), "w", true, 999, Optional.of(JOB), 5, List.of());
    assertThat(WorkerReport.decode(worker(1), report.encode())).isEqualTo(report);
    byte[] spoilt =
        new String(report.encode(), UTF_8)
            .replace(from, Objects.toString(to, "").replace("PAD", "{" + " ".repeat(9000)))
            .getBytes(UTF_8);
    assertThatThrownBy(() -> WorkerReport.decode(worker(1), spoilt))
        .isInstanceOfSatisfying(
            MessageCodec.Unreadable.class, e -> assertThat(e.reason).isEqualTo(reason));
  }

  @Test
  void onlyAProvenWorkersClaimsAreSummed() throws InterruptedException {
    verifier.accept(
        new WorkerReport(worker(1), "w", false, 5, Optional.of(JOB), 50, finds(1)), Instant.EPOCH);
    verifier.accept(
        new WorkerReport(worker(2), "w", false, 999, Optional.of(JOB), 9990, lies()),
        Instant.EPOCH);
    rehash(2);
    assertThat(verifier.claimedRate()).isEqualTo(5);
    assertThat(verifier.close(Instant.EPOCH)).containsExactly(50L);
    assertThat(verifier.claimedHashes()).isEqualTo(50);
  }

  @Test
  void aFloodIsShedUnreadAndLeavesRoomForOthers() {
    WorkerRateLimit rateLimit = new WorkerRateLimit();
    assertThat(
            IntStream.range(0, 100_000).filter(_ -> rateLimit.admits("loud", false, Instant.EPOCH)))
        .hasSize(30);
    assertThat(rateLimit.admits("new", false, Instant.EPOCH)).isTrue();
    assertThat(
            IntStream.range(0, 100_000)
                .filter(i -> rateLimit.admits(worker(i), false, Instant.EPOCH)))
        .hasSizeLessThan(3000);
    assertThat(rateLimit.admits("proven", true, Instant.EPOCH)).isTrue();
    assertThat(rateLimit.admits("new", false, Instant.EPOCH.plusSeconds(1))).isTrue();
  }

  @Test
  void ofTwoCoordinatorsExactlyOneYields() {
    CoordinatorHeartbeat incumbent = new CoordinatorHeartbeat("b", 900, true);
    for (CoordinatorHeartbeat other :
        List.of(
            new CoordinatorHeartbeat("a", 1, false),
            new CoordinatorHeartbeat("a", 901, true),
            new CoordinatorHeartbeat("c", 900, true))) {
      assertThat(other.yieldsTo(incumbent)).isTrue();
      assertThat(incumbent.yieldsTo(other)).isFalse();
    }
  }

  private void accept(int worker, List<Find> finds) {
    verifier.accept(
        new WorkerReport(worker(worker), "w", false, 999, Optional.of(JOB), 0, finds),
        Instant.EPOCH);
  }

  private void rehash(int turns) throws InterruptedException {
    for (int i = 0; i < turns; i++) {
      verifier.rehashNext(Duration.ZERO);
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
