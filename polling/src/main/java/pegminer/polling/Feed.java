package pegminer.polling;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/** A source with a memory: it is polled in the background, and only as its quota allows. */
public final class Feed {
  private final PriceSource source;
  private final Optional<StateFile> file;
  private final InstantSource clock;
  private volatile SourceState state;
  private volatile Traffic traffic = new Traffic(0, 0, Duration.ZERO);
  private volatile Optional<String> storageFault = Optional.empty();
  private CompletableFuture<?> poll = CompletableFuture.completedFuture(true);

  /** This process's polls of the source, and how long the latest took. */
  public record Traffic(long polls, long failures, Duration last) {}

  /** Keeps its state in {@code folder}, if there is one. {@code clock} must tell the real time. */
  public Feed(PriceSource source, Optional<Path> folder, InstantSource clock) {
    this.source = source;
    this.file = folder.map(f -> new StateFile(f, source));
    this.clock = clock;
    this.state = file.flatMap(StateFile::read).orElse(SourceState.NEW);
  }

  public PriceSource source() {
    return source;
  }

  public Traffic traffic() {
    return traffic;
  }

  public SourceState state() {
    return state;
  }

  /** What the operator should know of this source, each phrase starting with its name. */
  synchronized List<String> faults() {
    List<String> faults = new ArrayList<>();
    SourceState now = state;
    now.failure().ifPresent(why -> faults.add(source.name() + " failed: " + why));
    now.partialFailure().ifPresent(why -> faults.add(source.name() + " failed in part: " + why));
    if (now.isUnanswered() && poll.isDone()) {
      Instant next = now.counted().plus(source.quota().interval()).truncatedTo(ChronoUnit.SECONDS);
      faults.add(
          source.name()
              + " was asked by a process that has no answer to show; its quota allows the next poll at "
              + next);
    }
    storageFault.ifPresent(why -> faults.add(source.name() + ": " + why));
    return faults;
  }

  /** Starts a poll if one is due and none is running. The future is of whichever is running. */
  synchronized CompletableFuture<?> refresh(Duration timeout) {
    if (poll.isDone()) {
      poll = CompletableFuture.runAsync(() -> pollIfDue(timeout), Thread::startVirtualThread);
    }
    return poll;
  }

  private void pollIfDue(Duration timeout) {
    // Another process may have spent the call already.
    file.flatMap(StateFile::read)
        .filter(stored -> !stored.counted().isBefore(state.counted()))
        .ifPresent(stored -> state = stored);
    SourceState before = state;
    Instant now = clock.instant();
    // A time in the future is from a clock that has since been set back.
    boolean tooSoon =
        Duration.between(before.counted(), now).abs().compareTo(source.quota().interval()) < 0;
    if (tooSoon || now.isBefore(before.quietUntil())) {
      return;
    }
    // Stored first, so that a process that keeps dying mid-request cannot use the quota up.
    update(before.asking(now));
    try {
      update(before.answered(now, source.fetch(now, timeout)));
    } catch (SourceException e) {
      update(before.failed(now, e));
    } catch (RuntimeException e) {
      update(
          before.failed(
              now,
              new SourceException(
                  "its reply could not be understood (" + e.getClass().getSimpleName() + ")")));
    }
    Traffic sofar = traffic;
    traffic =
        new Traffic(
            sofar.polls() + 1,
            sofar.failures() + (state.failure().isPresent() ? 1 : 0),
            Duration.between(now, clock.instant()));
  }

  private void update(SourceState next) {
    state = next;
    if (file.isPresent()) {
      try {
        file.get().write(next);
        storageFault = Optional.empty();
      } catch (IOException _) {
        storageFault =
            Optional.of(
                "cannot write " + file.get().file() + ", so its quota is not kept across restarts");
      }
    }
  }
}
