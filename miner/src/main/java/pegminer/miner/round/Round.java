package pegminer.miner.round;

import java.io.IOException;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pegminer.factom.rpc.BlockClock;
import pegminer.factom.rpc.NodeException;
import pegminer.grader.GradedBlock;
import pegminer.miner.nodes.ClockReading;
import pegminer.miner.submit.Backoff;
import pegminer.miner.submit.PaymentBlockedException;

/**
 * Follows the node from block to block, with a {@link BlockAttempt} for each, and reports every
 * attempt once its block is graded. It keeps no time: {@link MiningLoop} tells it the node's clock
 * and wakes it when it asks. Whatever fails is reported and tried again, at the latest in the next
 * minute.
 */
public final class Round implements Routine {
  private final RoundServices services;
  private final Supplier<BlockSettings> settingsSource;
  private final long blocks;

  /** By height, until reported. A node that steps back finds its block's attempt still here. */
  private final NavigableMap<Integer, BlockAttempt> attempts = new TreeMap<>();

  private final Backoff nextTry = new Backoff();
  private final LosingStreak losses = new LosingStreak();
  private final PredictedSearch predicted;
  private @Nullable ClockReading latest;
  private @Nullable BlockSettings settings;
  private @Nullable IOException obstacle;
  private int settingsHeight;
  private long reported;
  private boolean paused;

  /**
   * Asks for its {@code settings} as each block begins, and stops after reporting this many {@code
   * blocks}.
   */
  public Round(RoundServices services, Supplier<BlockSettings> settings, long blocks) {
    this.services = services;
    this.settingsSource = settings;
    this.blocks = blocks;
    this.predicted = new PredictedSearch(services);
  }

  @Override
  public void onReading(ClockReading reading) {
    if (isStillLoading(reading)) {
      return;
    }
    ClockReading before = latest;
    latest = reading;
    predicted.follow(reading);
    if (before == null || !reading.isSameMinuteAs(before)) {
      beginMinute(reading, before == null ? 0 : before.clock().height());
    }
    onAlarm();
  }

  @Override
  public void setPaused(boolean wanted) {
    if (wanted && !paused) {
      predicted.cancel();
      current().ifPresent(BlockAttempt::pause);
    } else if (paused && !wanted) {
      nextTry.wake(services.clock().instant());
    }
    paused = wanted;
  }

  @Override
  public Optional<Instant> alarm() {
    return Stream.of(
            nextTry.due(),
            current().flatMap(BlockAttempt::alarm),
            predicting()
                .flatMap(attempt -> attempt.predictionAlarm(Objects.requireNonNull(latest))))
        .flatMap(Optional::stream)
        .min(Comparator.naturalOrder());
  }

  @Override
  public void onAlarm() {
    ClockReading reading = latest;
    if (reading == null) {
      return;
    }
    current().ifPresent(attempt -> attempt.advance(reading));
    predicting()
        .ifPresent(
            attempt ->
                attempt
                    .predictWinners(reading)
                    .ifPresent(block -> hashAhead(attempt, block, reading)));
    if (nextTry.take(services.clock().instant())) {
      Optional<IOException> failure = failureOf(() -> startSearch(reading));
      failureOf(() -> report(reading))
          .or(() -> failure)
          .ifPresentOrElse(e -> onFailure(e, reading), this::onSuccess);
    }
  }

  private void beginMinute(ClockReading reading, int heightBefore) {
    int height = reading.clock().height();
    for (BlockAttempt attempt : List.copyOf(attempts.values())) {
      if (!attempt.isOn(reading.network())
          || attempt.height() > reading.clock().savedHeight() + 1) {
        abandon(attempt);
      } else if (attempt.height() == height) {
        attempt.onMinute(reading);
      } else if (!attempt.hasWork()) {
        attempts.remove(attempt.height());

      } else if (attempt.height() == heightBefore) {
        attempt.end();
      }
    }
    if (reading.clock().minute() == BlockClock.MINUTES - 1) {
      predicting()
          .map(BlockAttempt::settings)
          .filter(BlockSettings::predict)
          .ifPresent(own -> pollPrices(own, height + 1));
    } else if (reading.clock().minute() == 0
        && wantsMore()
        && !paused
        && !predicted.isRunningFor(height)) {
      pollPrices(settingsAt(height), height);
    }
    nextTry.wake(services.clock().instant());
  }

  /**
   * A node that restarts counts up through its saved blocks. Whether one of ours is gone shows only
   * once it builds again.
   */
  private boolean isStillLoading(ClockReading reading) {
    return !reading.isOpen()
        && attempts.tailMap(reading.clock().savedHeight() + 1, false).values().stream()
            .anyMatch(attempt -> attempt.isOn(reading.network()));
  }

  /**
   * After a reset or a rollback, the block before it is gone, and its height will be mined anew.
   */
  private void abandon(BlockAttempt attempt) {
    attempt.stopSearch();
    attempts.remove(attempt.height());
    if (attempt.hasWork()) {
      services.warn(
          "block " + attempt.height() + " is no longer on the node's chain, so it is not reported");
    }
  }

  private void startSearch(ClockReading reading) throws IOException {
    if (current().isEmpty() && reading.isOpen() && wantsMore()) {
      BlockAttempt attempt =
          new BlockAttempt(services, settingsAt(reading.clock().height()), losses, reading);
      attempts.put(attempt.height(), attempt);
      // What an earlier run paid for comes first, as it may have little time.
      attempt.advance(reading);
    }
    if (current().isPresent() && !paused) {
      try {
        current().get().startSearch(reading, predicted);
      } catch (PaymentBlockedException e) {
        predicted.cancel();
        throw e;
      }
    }
  }

  private void report(ClockReading reading) throws IOException {
    for (BlockAttempt attempt :
        List.copyOf(
            attempts
                .headMap(Math.min(reading.clock().savedHeight() + 1, reading.clock().height()))
                .values())) {
      BlockResult result =
          new BlockResult(attempt.summary(), services.chain().at(attempt.height()));
      attempts.remove(attempt.height());
      reported++;
      services.tell(new RoundEvent.Graded(result));
    }
  }

  private void onFailure(IOException failure, ClockReading reading) {
    obstacle = failure;
    services.tell(new RoundEvent.Waiting(failure));
    if (failure instanceof NodeException) {
      nextTry.later(services.clock().instant(), reading.clock().minuteLength().dividedBy(20));
    }
  }

  /** Where no search could have started, a try shows only that the node's faults are over. */
  private void onSuccess() {
    boolean hasNothingToStart =
        paused || !wantsMore() || current().filter(BlockAttempt::hasWork).isPresent();
    if (obstacle instanceof NodeException || (obstacle != null && hasNothingToStart)) {
      obstacle = null;
      services.tell(new RoundEvent.NoLongerWaiting());
    }
  }

  private void hashAhead(BlockAttempt attempt, GradedBlock block, ClockReading reading) {
    // Prices were polled under the old settings, so after an edit the next block waits for minute
    // 1.
    if (settingsAt(attempt.height() + 1).equals(attempt.settings())) {
      predicted.predict(block, attempt.settings(), reading);
    }
  }

  private void pollPrices(BlockSettings from, int height) {
    services.network().versionAt(height).ifPresent(from.builder()::prepare);
  }

  /** Asked for only while no search is running, so that the threads can be changed. */
  private BlockSettings settingsAt(int height) {
    if (settings == null || settingsHeight != height) {
      predicted.cancel();
      settings = settingsSource.get();
      settingsHeight = height;
    }
    return settings;
  }

  /** The present block's attempt, if there is another block to mine after it. */
  private Optional<BlockAttempt> predicting() {
    return current().filter(_ -> wantsMore() && !paused);
  }

  private boolean wantsMore() {
    return reported + attempts.values().stream().filter(BlockAttempt::hasWork).count() < blocks;
  }

  private Optional<BlockAttempt> current() {
    return Optional.ofNullable(latest).map(reading -> attempts.get(reading.clock().height()));
  }

  private interface Action {
    void run() throws IOException;
  }

  private static Optional<IOException> failureOf(Action action) {
    try {
      action.run();
      return Optional.empty();
    } catch (IOException e) {
      return Optional.of(e);
    }
  }
}
