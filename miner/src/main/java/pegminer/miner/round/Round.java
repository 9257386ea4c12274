package pegminer.miner.round;

import java.io.IOException;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pegminer.factom.rpc.NodeException;
import pegminer.miner.nodes.ClockReading;

/**
 * Follows the node from block to block, with a {@link BlockAttempt} for each, and reports every
 * attempt once its block is graded. It keeps no time: {@link MiningLoop} tells it the node's clock
 * and wakes it when it asks. Whatever fails is reported and tried again, at the latest in the next
 * minute.
 */
public final class Round {
  private final RoundServices services;
  private final Supplier<BlockSettings> settingsSource;
  private final long blocks;

  /** By height, until reported. A node that steps back finds its block's attempt still here. */
  private final NavigableMap<Integer, BlockAttempt> attempts = new TreeMap<>();

  private final Backoff nextTry = new Backoff();
  private @Nullable ClockReading latest;
  private @Nullable BlockSettings settings;
  private long reported;

  /**
   * Asks for its {@code settings} as each block begins, and stops after reporting this many {@code
   * blocks}.
   */
  public Round(RoundServices services, Supplier<BlockSettings> settings, long blocks) {
    this.services = services;
    this.settingsSource = settings;
    this.blocks = blocks;
  }

  void onReading(ClockReading reading) {
    boolean newMinute = latest == null || !reading.isSameMinuteAs(latest);
    if (latest != null && latest.clock().height() != reading.clock().height()) {
      settings = null;
    }
    latest = reading;
    if (newMinute) {
      beginMinute(reading);
    }
    onAlarm();
  }

  /** When {@link #onAlarm} is next due. */
  Optional<Instant> alarm() {
    return Stream.of(nextTry.due(), current().flatMap(BlockAttempt::alarm))
        .flatMap(Optional::stream)
        .min(Comparator.naturalOrder());
  }

  void onAlarm() {
    ClockReading reading = latest;
    if (reading == null) {
      return;
    }
    current().ifPresent(attempt -> attempt.advance(reading));
    if (nextTry.take(services.clock().instant())) {
      Optional<IOException> failure = failureOf(() -> startSearch(reading));
      failureOf(() -> report(reading)).or(() -> failure).ifPresent(e -> onFailure(e, reading));
    }
  }

  /** Whether every block that was asked for has been mined and reported. */
  boolean isFinished() {
    return reported >= blocks;
  }

  private void beginMinute(ClockReading reading) {
    int height = reading.clock().height();
    for (BlockAttempt attempt : List.copyOf(attempts.values())) {
      if (!attempt.isOn(reading.network())
          || attempt.height() > reading.clock().savedHeight() + 1) {
        abandon(attempt);
      } else if (attempt.height() == height) {
        attempt.onMinute(reading);
      } else if (!attempt.hasWork()) {
        attempts.remove(attempt.height());

      } else {
        attempt.end();
      }
    }
    if (reading.clock().minute() == 0) {
      if (wantsMore()) {
        services.network().versionAt(height).ifPresent(settings().builder()::prepare);
      }
      services.chain().prefetch(reading);
    }
    nextTry.wake(services.clock().instant());
  }

  /**
   * After a reset or a rollback, the block before it is gone, and its height will be mined anew.
   */
  private void abandon(BlockAttempt attempt) {
    attempt.stopSearch();
    attempts.remove(attempt.height());
    if (attempt.hasWork()) {
      services
          .listener()
          .onWarning(
              "block "
                  + attempt.height()
                  + " is no longer on the node's chain, so it is not reported");
    }
  }

  private void startSearch(ClockReading reading) throws IOException {
    if (current().isEmpty() && reading.isOpen() && wantsMore()) {
      BlockAttempt attempt = new BlockAttempt(services, settings(), reading);
      attempts.put(attempt.height(), attempt);
      // What an earlier run paid for comes first, as it may have little time.
      attempt.onMinute(reading);
      attempt.advance(reading);
    }
    if (current().isPresent()) {
      current().get().startSearch(reading);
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
      services.listener().onGraded(result);
    }
  }

  private void onFailure(IOException failure, ClockReading reading) {
    services.listener().onWaiting(String.valueOf(failure.getMessage()));
    if (failure instanceof NodeException) {
      nextTry.later(services.clock().instant(), reading.clock().minuteLength().dividedBy(20));
    }
  }

  /** First asked for when no search is running, so that the threads can be changed. */
  private BlockSettings settings() {
    if (settings == null) {
      settings = settingsSource.get();
    }
    return settings;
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
