package pegminer.miner.farm;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import okio.ByteString;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import pegminer.factom.Hash;
import pegminer.grader.Difficulty;
import pegminer.grader.ProofOfWork;
import pegminer.lxrhash.LxrHash;
import pegminer.lxrhash.Table;
import pegminer.lxrhash.TableSpec;
import pegminer.miner.search.Find;
import pegminer.miner.search.Job;
import pegminer.miner.search.NonceSearch;

/** A coordinator between a pretend broker and a pretend worker, on a clock that the test moves. */
class CoordinatorTest {
  private static final ProofOfWork WORK =
      new ProofOfWork(new LxrHash(Table.inMemory(TableSpec.PEGNET.withBits(8))));
  private static final Hash RECORD = Hash.parse("ab".repeat(32));
  private static final String WORKER = "c".repeat(16);

  private final FakeBroker broker = new FakeBroker();
  private final Channel worker = broker.connect();
  private final List<JobMessage> heard = new ArrayList<>();
  private Instant now = Instant.EPOCH;
  private final Coordinator coordinator =
      new Coordinator(broker.connect(), WORK, 8, Instant.EPOCH, () -> now);

  @BeforeEach
  void takeTheFarmOver() throws IOException {
    worker.subscribe(
        List.of(Channel.JOBS, Channel.JOBS + "." + WorkerReport.tagOf(WORKER)),
        (_, bytes) -> {
          try {
            heard.add(JobMessage.decode(bytes));
          } catch (MessageCodec.Unreadable e) {
            throw new AssertionError(e);
          }
        });
    while (!coordinator.tick()) {
      assertThat(heard).as("told to workers while it listens").isEmpty();
      now = now.plus(Coordinator.TICK);
    }
  }

  @Test
  void namesItsTableWhileIdleAndRepeatsTheJobWithTheTimeLeft() throws IOException {
    assertThat(heard)
        .singleElement()
        .returns(8, JobMessage::tableBits)
        .returns(Optional.empty(), JobMessage::work);
    startJob();
    tickFor(Duration.ofSeconds(4));

    assertThat(heard.stream().flatMap(message -> message.work().stream()))
        .map(work -> work.left().toMillis())
        .containsExactly(59_750L, 57_750L, 55_750L);
  }

  @Test
  void handsOverTheBestFindsThatHashTrue() throws Exception {
    startJob();
    List<Find> finds = finds(20);
    report(false, finds);
    report(false, List.of(new Find(ByteString.encodeUtf8("lie"), new Difficulty(-1))));

    NonceSearch.Outcome outcome = coordinator.stop();
    assertThat(outcome.best()).isEqualTo(finds.subList(0, 3));
    assertThat(outcome.hashes()).isEqualTo(5000);
    assertThat(coordinator.dropped(DropReason.FALSE)).isOne();
    assertThat(heard.getLast().work()).isEmpty();
  }

  @Test
  void aFindForACancelledJobCountsForNothing() throws Exception {
    startJob();
    coordinator.cancel();
    report(false, finds(2));

    assertThat(coordinator.dropped(DropReason.STALE)).isEqualTo(2);
    assertThat(coordinator.best()).isEmpty();
  }

  @Test
  void aWorkerThatJoinsAndABrokerThatComesBackGetTheJobAtOnce() throws Exception {
    startJob();
    heard.clear();
    report(true, List.of());
    broker.comeBack();

    assertThat(heard).hasSize(2).allMatch(message -> message.work().isPresent());
  }

  @Test
  void onlyADeadlineThatHasReallyMovedIsPublished() {
    startJob();
    heard.clear();
    coordinator.moveDeadline(now.plusMillis(60_010));
    assertThat(heard).isEmpty();

    coordinator.moveDeadline(now.plusSeconds(70));
    assertThat(heard.getLast().work().orElseThrow().left()).hasMillis(69_750);
  }

  @Test
  void aWorkerThatFallsSilentNoLongerCounts() throws Exception {
    startJob();
    report(false, finds(1));
    tickFor(Duration.ofSeconds(2));
    assertThat(coordinator.workers()).singleElement().returns(1000.0, WorkerStats::claimed);

    tickFor(Duration.ofSeconds(20));
    assertThat(coordinator.workers()).singleElement().returns(0.0, WorkerStats::claimed);
    assertThat(coordinator.lastHadWorkers()).isBefore(now.minusSeconds(10));
  }

  private void startJob() {
    coordinator.start(new Job(RECORD, Difficulty.ZERO, 3, now.plusSeconds(60)));
  }

  private void report(boolean joining, List<Find> finds) throws InterruptedException {
    WorkerReport report =
        new WorkerReport(WORKER, "rig", joining, 1000, Optional.of(RECORD), 5000, finds);
    worker.publish(report.subject(), report.encode());
    for (int i = 0; i <= finds.size(); i++) {
      coordinator.rehashNext(Duration.ZERO);
    }
  }

  private void tickFor(Duration time) throws IOException {
    for (Instant end = now.plus(time); now.isBefore(end); ) {
      now = now.plus(Coordinator.TICK);
      coordinator.tick();
    }
  }

  /** Best first. */
  private static List<Find> finds(int count) {
    return IntStream.range(0, count)
        .mapToObj(i -> ByteString.encodeUtf8("n" + i))
        .map(nonce -> new Find(nonce, WORK.difficulty(RECORD, nonce)))
        .sorted(Comparator.comparing(Find::difficulty).reversed())
        .toList();
  }
}
