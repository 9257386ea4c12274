package pegminer.app.mining;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;
import pegminer.grader.Difficulty;
import pegminer.grader.GradedBlock;
import pegminer.miner.round.BlockResult;
import pegminer.miner.round.MinedBlock;
import pegminer.miner.round.PriceLoss;
import pegminer.miner.round.RecordOutcome;
import pegminer.miner.round.RoundEvent;
import pegminer.miner.submit.Submission;

/** What the round has done lately, from its events. Any thread may read it. */
final class MinerState implements Consumer<RoundEvent> {
  private static final int RECENT_BLOCKS = 20;

  private final InstantSource clock;
  private final Deque<BlockResult> recent = new ConcurrentLinkedDeque<>();
  private final Map<RecordOutcome, Long> outcomes = new ConcurrentHashMap<>();
  private final Map<Boolean, Long> predictions = new ConcurrentHashMap<>();
  private final LongAdder disputes = new LongAdder();
  private volatile Optional<GradedBlock> newest = Optional.empty();
  private volatile Optional<RoundEvent.Hashing> lastSearch = Optional.empty();
  private volatile Optional<MinedBlock> lastMined = Optional.empty();
  private volatile Optional<IOException> obstacle = Optional.empty();
  private volatile Phase phase = Phase.STARTING;
  private volatile Instant lastStart;

  enum Phase {
    STARTING,
    PREDICTING,
    HASHING,
    SUBMITTED,
    WAITING,
    IDLE
  }

  MinerState(InstantSource clock) {
    this.clock = clock;
    this.lastStart = clock.instant();
  }

  @Override
  public void accept(RoundEvent event) {
    switch (event) {
      case RoundEvent.Waiting(IOException cause) -> {
        obstacle = Optional.of(cause);
        // A report can fail while a search goes on.
        phase = phase == Phase.HASHING ? phase : Phase.WAITING;
      }
      case RoundEvent.NoLongerWaiting() -> {
        obstacle = Optional.empty();
        phase = phase == Phase.WAITING ? Phase.IDLE : phase;
      }
      case RoundEvent.Newest(GradedBlock block) -> newest = Optional.of(block);
      case RoundEvent.Disputed _ -> disputes.increment();
      case RoundEvent.Predicting _ -> phase = Phase.PREDICTING;
      case RoundEvent.PredictionChecked checked -> predictions.merge(checked.hit(), 1L, Long::sum);
      case RoundEvent.Hashing search -> {
        phase = Phase.HASHING;
        lastSearch = Optional.of(search);
        lastStart = clock.instant();
      }
      case RoundEvent.Submitted(MinedBlock block) -> {
        phase = Phase.SUBMITTED;
        lastMined = Optional.of(block);
      }
      case RoundEvent.Graded(BlockResult result) -> add(result);
      case RoundEvent.Syncing _, RoundEvent.Resynced _, RoundEvent.Warning _ -> {}
    }
  }

  /** The time before this is no stall: it was starting, or paused. */
  void restartStallClock() {
    lastStart = clock.instant();
  }

  void onPauseOrResume() {
    restartStallClock();
    phase = Phase.IDLE;
  }

  boolean isHashing() {
    return phase == Phase.HASHING || phase == Phase.PREDICTING;
  }

  String phase() {
    return isHashing() ? "hashing" : phase.name().toLowerCase(Locale.ROOT);
  }

  Duration sinceLastStart() {
    return Duration.between(lastStart, clock.instant());
  }

  /** What it is waiting for. */
  Optional<IOException> obstacle() {
    return obstacle;
  }

  Optional<GradedBlock> newest() {
    return newest;
  }

  Optional<MinedBlock> lastMined() {
    return lastMined;
  }

  Optional<PriceLoss> priceLoss() {
    return lastSearch.flatMap(RoundEvent.Hashing::loss);
  }

  Optional<Difficulty> floor() {
    return lastSearch.map(RoundEvent.Hashing::floor);
  }

  long count(RecordOutcome outcome) {
    return outcomes.getOrDefault(outcome, 0L);
  }

  long predictions(boolean hit) {
    return predictions.getOrDefault(hit, 0L);
  }

  long disputes() {
    return disputes.sum();
  }

  /** Newest first. */
  List<BlockResult> recent() {
    return List.copyOf(recent);
  }

  Optional<BlockResult> lastResult() {
    return Optional.ofNullable(recent.peekFirst());
  }

  private void add(BlockResult result) {
    for (Submission record : result.mined().submitted()) {
      outcomes.merge(RecordOutcome.of(record.entry().hash(), result.graded()), 1L, Long::sum);
    }
    newest =
        newest
            .filter(block -> block.rules().height() >= result.mined().height())
            .or(() -> Optional.of(result.graded()));
    recent.addFirst(result);
    if (recent.size() > RECENT_BLOCKS) {
      recent.removeLast();
    }
  }
}
