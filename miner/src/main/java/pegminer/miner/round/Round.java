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
import pegminer.miner.nodes.Reading;

/**
 * Follows the node from block to block, with a {@link Shift} for each, and reports every shift once
 * its block is graded. It keeps no time: {@link MiningLoop} tells it the node's clock and wakes it
 * when it asks. Whatever fails is reported and tried again, at the latest in the next minute.
 */
public final class Round {
  private final Crew crew;
  private final Supplier<Terms> termsSource;
  private final long blocks;

  /** By height, until reported. A node that steps back finds its block's shift still here. */
  private final NavigableMap<Integer, Shift> shifts = new TreeMap<>();

  private final Backoff nextTry = new Backoff();
  private @Nullable Reading latest;
  private @Nullable Terms terms;
  private long reported;

  /**
   * Asks for its {@code terms} as each block begins, and stops after reporting this many {@code
   * blocks}.
   */
  public Round(Crew crew, Supplier<Terms> terms, long blocks) {
    this.crew = crew;
    this.termsSource = terms;
    this.blocks = blocks;
  }

  void onReading(Reading reading) {
    boolean newMinute = latest == null || !reading.isSameMinuteAs(latest);
    if (latest != null && latest.clock().height() != reading.clock().height()) {
      terms = null;
    }
    latest = reading;
    if (newMinute) {
      beginMinute(reading);
    }
    onAlarm();
  }

  /** When {@link #onAlarm} is next due. */
  Optional<Instant> alarm() {
    return Stream.of(nextTry.due(), current().flatMap(Shift::alarm))
        .flatMap(Optional::stream)
        .min(Comparator.naturalOrder());
  }

  void onAlarm() {
    Reading reading = latest;
    if (reading == null) {
      return;
    }
    current().ifPresent(shift -> shift.advance(reading));
    if (nextTry.take(crew.clock().instant())) {
      Optional<IOException> failure = attempt(() -> startSearch(reading));
      attempt(() -> report(reading)).or(() -> failure).ifPresent(e -> onFailure(e, reading));
    }
  }

  /** Whether every block that was asked for has been mined and reported. */
  boolean isFinished() {
    return reported >= blocks;
  }

  private void beginMinute(Reading reading) {
    int height = reading.clock().height();
    for (Shift shift : List.copyOf(shifts.values())) {
      if (!shift.isOn(reading.network()) || shift.height() > reading.clock().savedHeight() + 1) {
        abandon(shift);
      } else if (shift.height() == height) {
        shift.onMinute(reading);
      } else if (!shift.hasWork()) {
        shifts.remove(shift.height());

      } else {
        shift.end();
      }
    }
    if (reading.clock().minute() == 0) {
      if (wantsMore()) {
        crew.network().versionAt(height).ifPresent(terms().builder()::prepare);
      }
      crew.chain().prefetch(reading);
    }
    nextTry.wake(crew.clock().instant());
  }

  /**
   * After a reset or a rollback, the block before it is gone, and its height will be mined anew.
   */
  private void abandon(Shift shift) {
    shift.stopSearch();
    shifts.remove(shift.height());
    if (shift.hasWork()) {
      crew.listener()
          .onWarning(
              "block "
                  + shift.height()
                  + " is no longer on the node's chain, so it is not reported");
    }
  }

  private void startSearch(Reading reading) throws IOException {
    if (current().isEmpty() && reading.isOpen() && wantsMore()) {
      Shift shift = new Shift(crew, terms(), reading);
      shifts.put(shift.height(), shift);
      // What an earlier run paid for comes first, as it may have little time.
      shift.onMinute(reading);
      shift.advance(reading);
    }
    if (current().isPresent()) {
      current().get().startSearch(reading);
    }
  }

  private void report(Reading reading) throws IOException {
    for (Shift shift :
        List.copyOf(
            shifts
                .headMap(Math.min(reading.clock().savedHeight() + 1, reading.clock().height()))
                .values())) {
      BlockResult result = new BlockResult(shift.summary(), crew.chain().at(shift.height()));
      shifts.remove(shift.height());
      reported++;
      crew.listener().onGraded(result);
    }
  }

  private void onFailure(IOException failure, Reading reading) {
    crew.listener().onWaiting(String.valueOf(failure.getMessage()));
    if (failure instanceof NodeException) {
      nextTry.later(crew.clock().instant(), reading.clock().minuteLength().dividedBy(20));
    }
  }

  /** First asked for when no search is running, so that the threads can be changed. */
  private Terms terms() {
    if (terms == null) {
      terms = termsSource.get();
    }
    return terms;
  }

  private boolean wantsMore() {
    return reported + shifts.values().stream().filter(Shift::hasWork).count() < blocks;
  }

  private Optional<Shift> current() {
    return Optional.ofNullable(latest).map(reading -> shifts.get(reading.clock().height()));
  }

  private interface Step {
    void run() throws IOException;
  }

  private static Optional<IOException> attempt(Step step) {
    try {
      step.run();
      return Optional.empty();
    } catch (IOException e) {
      return Optional.of(e);
    }
  }
}
