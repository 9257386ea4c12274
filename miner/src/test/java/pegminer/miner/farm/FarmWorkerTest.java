package pegminer.miner.farm;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import okio.ByteString;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import pegminer.factom.Hash;
import pegminer.grader.Difficulty;
import pegminer.miner.search.FakeStreamingSearch;
import pegminer.miner.search.Find;
import pegminer.miner.search.Job;
import pegminer.miner.search.PauseSwitch;

/** A worker between a pretend broker and a pretend engine, on a clock that the test moves. */
class FarmWorkerTest implements Channel {
  private static final Hash JOB = Hash.parse("ab".repeat(32));

  private final Map<String, BiConsumer<String, byte[]>> subscriptions = new LinkedHashMap<>();
  private final List<WorkerReport> reports = new ArrayList<>();
  private final FakeStreamingSearch engine = new FakeStreamingSearch();
  private final List<Job> jobs = engine.jobs;
  private final List<Integer> tables = new ArrayList<>();
  private Optional<List<Duration>> checkpoints = Optional.of(List.of(Duration.ofSeconds(8)));
  private final PauseSwitch pause = new PauseSwitch();
  private Runnable reconnect;
  private Instant now = Instant.parse("1999-01-01T00:00:00Z");
  private FarmWorker worker;

  @BeforeEach
  void join() throws InterruptedException {
    worker =
        new FarmWorker(this, "rig1", bits -> tables.add(bits) ? engine : null, pause, () -> now);
    worker.step(Duration.ZERO);
    order("a", 100, 60);
  }

  @Test
  void asksForTheJobAndTakesItsTableAndTimeLeft() {
    assertThat(reports.getFirst().joining()).isTrue();
    assertThat(subscriptions).containsKey("job." + WorkerReport.tagOf(reports.getFirst().worker()));
    assertThat(tables).containsOnly(12);
    assertThat(jobs).singleElement().returns(now.plusSeconds(60), Job::deadline);
  }

  @Test
  void aPausedWorkerStopsAndTakesNoJobUntilItIsResumed() throws InterruptedException {
    pause.set(true);
    order("a", 100, 60);
    order("a", 100, 60);
    assertThat(engine.finishes).hasValue(1);
    assertThat(jobs).hasSize(1);
    pause.set(false);
    order("a", 100, 60);
    assertThat(jobs).hasSize(2);
  }

  @Test
  void sendsEachFindAboveTheRisingFloorAtOnce() throws InterruptedException {
    assertThat(find(150)).containsExactly(150L);
    order("a", 200, 60);
    assertThat(find(170)).isEmpty();
    assertThat(find(250)).containsExactly(250L);
    assertThat(jobs).hasSize(1);
  }

  @Test
  void sendsItsFindsAgainToANewCoordinatorOrAfterAnOutage() throws InterruptedException {
    find(150);
    find(160);
    reports.clear();
    idle("b");
    order("b", 0, 60);
    assertThat(sent()).containsExactly(160L, 150L);
    reconnect.run();
    assertThat(find(1)).containsExactly(160L, 150L, 1L);
  }

  @Test
  void aDeadlineThatIsExtendedAfterItHasPassedStartsOnOtherNonces() throws InterruptedException {
    now = now.plusSeconds(60);
    assertThat(find(150)).containsExactly(150L);
    order("a", 100, 30);
    assertThat(jobs)
        .map(Job::prefix)
        .hasSize(2)
        .doesNotHaveDuplicates()
        .allMatch(prefix -> prefix.size() == 4);
  }

  @Test
  void batchesEndByTheCheckpointsOrStayShortForACoordinatorThatNamesNone()
      throws InterruptedException {
    assertThat(jobs.getLast().checkpoints()).containsExactly(Duration.ofSeconds(8));
    assertThat(jobs.getLast().batchLimit().at(now).length()).isGreaterThan(Duration.ofMinutes(10));
    now = now.plusSeconds(60);
    checkpoints = Optional.empty();
    order("a", 100, 30);
    assertThat(jobs.getLast().batchLimit().at(now).length()).hasSeconds(3);
  }

  @Test
  void aCoordinatorThatRestartsDoesNotCostTheBatchInHandButOneThatEndsTheJobDoes()
      throws InterruptedException {
    idle("b");
    idle("b");
    order("b", 100, 60);
    assertThat(jobs).hasSize(1);
    assertThat(engine.finishes).hasValue(0);
    idle("b");
    assertThat(engine.finishes).hasValue(1);
  }

  private void idle(String coordinator) throws InterruptedException {
    subscriptions
        .get(JOBS)
        .accept(
            JOBS,
            new JobMessage(coordinator.repeat(16), 12, Duration.ofSeconds(2), Optional.empty())
                .encode());
    worker.step(Duration.ZERO);
  }

  private void order(String coordinator, long floor, int secondsLeft) throws InterruptedException {
    JobMessage.Work work =
        new JobMessage.Work(
            JOB, new Difficulty(floor), 64, 1, Duration.ofSeconds(secondsLeft), checkpoints);
    subscriptions
        .get(JOBS)
        .accept(
            JOBS,
            new JobMessage(coordinator.repeat(16), 12, Duration.ofSeconds(2), Optional.of(work))
                .encode());
    worker.step(Duration.ZERO);
  }

  private List<Long> find(long difficulty) throws InterruptedException {
    reports.clear();
    engine.batches.add(
        List.of(new Find(ByteString.encodeUtf8("n" + difficulty), new Difficulty(difficulty))));
    worker.step(Duration.ZERO);
    return sent();
  }

  private List<Long> sent() {
    return reports.stream()
        .flatMap(report -> report.finds().stream())
        .map(find -> find.difficulty().bits())
        .toList();
  }

  @Override
  public void publish(String subject, byte[] message) {
    try {
      reports.add(WorkerReport.decode(subject.substring("report.".length()), message));
    } catch (MessageCodec.Unreadable e) {
      throw new AssertionError(e);
    }
  }

  @Override
  public void subscribe(List<String> subjects, BiConsumer<String, byte[]> handler) {
    subjects.forEach(subject -> subscriptions.put(subject, handler));
  }

  @Override
  public void onReconnect(Runnable action) {
    reconnect = action;
  }
}
