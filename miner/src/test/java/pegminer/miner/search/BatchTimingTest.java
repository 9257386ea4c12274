package pegminer.miner.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import okio.ByteString;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pegminer.factom.Hash;
import pegminer.grader.Difficulty;

/** The planner and the pacer, with a pretend kernel on a clock that the kernel moves. */
class BatchTimingTest {
  private static final int LARGEST = 10 << 20;
  private static final int LOOKUPS = 1725;
  private static final double BEST = 125_000;

  /** A machine on which large batches are three times as fast as small ones. */
  private static final RateCurve STEEP =
      new RateCurve(
          40_000,
          new TreeMap<>(
              Map.of(1 << 19, 41_000.0, 1 << 21, 76_000.0, 1 << 22, 100_000.0, LARGEST, BEST)));

  private final List<Batch> batches = new ArrayList<>();
  private RateCurve curve = STEEP;
  private BatchPlanner planner = new BatchPlanner(LARGEST, STEEP);
  private List<Duration> checkpoints = List.of();
  private BatchLimit limit = BatchLimit.NONE;
  private DoubleUnaryOperator speedAt = _ -> 1;
  private DoubleUnaryOperator deadlineAt;
  private double now;

  private record Batch(int planned, int finished, double start, double end) {}

  @Test
  void aTenMinuteBlockEndsABatchBeforeEachEarlySubmissionAndKeepsNearlyAllOfTheRate() {
    double benchmark = benchmark();
    checkpoints = seconds(48, 108);
    assertThat(run(528) / 528.0).isGreaterThan(0.95 * benchmark);
    assertThat(batches)
        .allMatch(batch -> batch.finished() == batch.planned() && batch.planned() <= LARGEST)
        .noneMatch(batch -> spans(batch, 420) || spans(batch, 480));
  }

  @Test
  void aShorterBlockKeepsOnlyTheLastCheckpoint() {
    double benchmark = benchmark();
    checkpoints = seconds(8, 18);
    assertThat(run(88) / 88.0).isGreaterThan(0.9 * benchmark);
    assertThat(batches).anyMatch(batch -> spans(batch, 70)).noneMatch(batch -> spans(batch, 80));
  }

  @Test
  void theTimeSaidToFitAWholeBatchDoes() {
    double needed = HashingMethod.shared(LARGEST, STEEP).secondsForWholeBatch();
    run(Math.ceil(needed));
    assertThat(batches.getFirst().planned()).isEqualTo(LARGEST);
    batches.clear();
    run(needed - 1);
    assertThat(batches.getFirst().planned()).isLessThan(LARGEST);
  }

  @Test
  void aBatchThatFallsBehindDropsNoncesAndSavesTheRest() {
    speedAt = time -> time < 40 ? 1 : 0.8;
    long hashes = run(80);
    assertThat(now).isLessThan(80.06);
    assertThat(batches.getFirst().finished()).isLessThan(batches.getFirst().planned());
    assertThat((double) hashes).isBetween(0.7 * BEST * 80, 0.9 * BEST * 80);
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4, 5})
  void aSpeedThatSwingsByAQuarterEveryFewSecondsCostsLittle(long seed) {
    double[] speeds = new SplittableRandom(seed).doubles(400, 0.75, 1.25).toArray();
    speedAt = time -> speeds[(int) (time / 2)];
    checkpoints = seconds(48, 108);
    assertThat(run(528) / 528.0).isGreaterThan(0.9 * BEST);
    assertThat(now).isLessThan(528.06);
  }

  @Test
  void aDeadlineThatMovesCloserIsMetWithPartOfTheBatch() {
    run(80, time -> time < 50 ? 80 : 65);
    assertThat(now).isLessThan(65.06);
    assertThat(batches.getFirst().finished()).isGreaterThan(batches.getFirst().planned() / 5);
  }

  @Test
  void aDeadlineMovedToNowEndsTheBatchAtItsNextLookup() {
    run(100, time -> time < 2 ? 100 : 2);
    assertThat(now).isBetween(2.0, 2.11);
  }

  @Test
  void aMachineThatIsSlowerThanMeasuredIsPlannedForFromThen() {
    speedAt = _ -> 0.5;
    for (int job = 0; job < 4; job++) {
      batches.clear();
      run(88);
    }
    assertThat((double) batches.getFirst().finished())
        .isGreaterThan(0.85 * batches.getFirst().planned());
  }

  @Test
  void sharedBatchesComeBackAfterALongStall() {
    speedAt = _ -> 0.001;
    for (int job = 0; job < 5; job++) {
      run(88);
    }
    speedAt = _ -> 1;
    run(88);
    run(88);
    run(88);
    assertThat(run(88) / 88.0).isGreaterThan(0.8 * BEST);
  }

  @Test
  void batchesAreNoLongerThanTheJobAllowsEvenIfTheRateWasGuessedTooHigh() {
    limit = BatchLimit.of(Duration.ofSeconds(20));
    planner = new BatchPlanner(LARGEST, RateCurve.guessed(6));
    run(200);
    assertThat(batches).allMatch(batch -> batch.end() - batch.start() < 30);
    assertThat(batches.subList(3, batches.size()))
        .allMatch(batch -> batch.end() - batch.start() < 21);
  }

  @Test
  void aLateBatchDropsNoncesForAFirmLimitOnly() {
    speedAt = time -> time < 20 ? 1 : 0.75;
    limit = _ -> new BatchLimit.Span(Duration.ofSeconds(60), true);
    run(500);
    assertThat(batches.getFirst().end()).isLessThan(60);
    assertThat(batches.getFirst().finished()).isPositive();
    batches.clear();
    planner = new BatchPlanner(LARGEST, STEEP);
    limit = BatchLimit.of(Duration.ofSeconds(60));
    run(500);
    assertThat(batches.getFirst().finished()).isEqualTo(batches.getFirst().planned());
  }

  @Test
  void smallBatchesFillWhateverTimeIsTooShortForASharedOneToBeFaster() {
    run(10);
    assertThat(batches).isEmpty();
    curve = new RateCurve(110_000, STEEP.shared());
    planner = new BatchPlanner(LARGEST, curve);
    run(40);
    assertThat(batches).isEmpty();
    run(100);
    assertThat(batches).hasSize(1);
  }

  /** The rate of a run that has just room for a whole batch. */
  private double benchmark() {
    double seconds = Math.ceil(HashingMethod.shared(LARGEST, curve).secondsForWholeBatch());
    double rate = run(seconds) / seconds;
    batches.clear();
    return rate;
  }

  private long run(double seconds) {
    return run(seconds, _ -> seconds);
  }

  /** One job, from time 0. */
  private long run(double seconds, DoubleUnaryOperator deadline) {
    now = 0;
    deadlineAt = deadline;
    Job job =
        new Job(
            Hash.ZERO, Difficulty.ZERO, 1, instant(seconds), ByteString.EMPTY, checkpoints, limit);
    planner.beginJob(instant(0));
    long hashes = 0;
    while (now < deadlineAt.applyAsDouble(now)) {
      Optional<BatchPlanner.Plan> plan = planner.next(job, instant(now), deadline());
      hashes += plan.map(this::hash).orElseGet(this::hashSmall);
    }
    return hashes;
  }

  private int hash(BatchPlanner.Plan plan) {
    double start = now;
    BatchPacer pacer = new BatchPacer(plan, () -> instant(now), this::deadline);
    int kept = plan.nonces();
    for (int lookup = 0; lookup < LOOKUPS && kept > 0; lookup++) {
      kept = Math.min(kept, pacer.keep((double) lookup / LOOKUPS, kept));
      now += kept / (curve.at(kept) * speedAt.applyAsDouble(now)) / LOOKUPS;
    }
    pacer.rate().ifPresent(rate -> planner.learn(plan.nonces(), rate));
    batches.add(new Batch(plan.nonces(), kept, start, now));
    return kept;
  }

  private int hashSmall() {
    now += 0.03;
    return (int) (0.03 * curve.small() * speedAt.applyAsDouble(now));
  }

  private Instant deadline() {
    return instant(deadlineAt.applyAsDouble(now));
  }

  private static boolean spans(Batch batch, double time) {
    return batch.start() < time && time < batch.end();
  }

  private static List<Duration> seconds(Integer... each) {
    return Stream.of(each).map(Duration::ofSeconds).toList();
  }

  private static Instant instant(double seconds) {
    return Instant.EPOCH.plus(Duration.ofNanos((long) (seconds * 1e9)));
  }
}
