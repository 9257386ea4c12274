package pegminer.miner.round;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pegminer.miner.nodes.ClockReading;
import pegminer.miner.nodes.NodeListener;
import pegminer.miner.search.PauseSwitch;
import pegminer.miner.submit.SpendingGate;

/** The thread that drives a {@link Routine}, from the node's clock and its own alarms. */
public final class MiningLoop implements NodeListener, AutoCloseable {
  private static final Logger log = LoggerFactory.getLogger(MiningLoop.class);

  /** Holds the newest reading only: a round that was busy has no use for the ones it missed. */
  private final BlockingQueue<ClockReading> newest = new ArrayBlockingQueue<>(1);

  private final CompletableFuture<Boolean> ended = new CompletableFuture<>();
  private final Routine routine;
  private final PauseSwitch pause;
  private final InstantSource clock;

  // Virtual, so that an interrupt also ends a read from a socket.
  private final Thread thread = Thread.ofVirtual().name("round").unstarted(this::run);
  private volatile boolean closed;
  private @Nullable ClockReading last;

  public MiningLoop(Routine routine, PauseSwitch pause, InstantSource clock) {
    this.pause = pause;
    this.routine = routine;
    this.clock = clock;
  }

  /** The future completes when the round has finished, or fails with what killed the thread. */
  public CompletableFuture<?> start() {
    thread.setUncaughtExceptionHandler((_, error) -> ended.completeExceptionally(error));
    pause.onChange(this::wake);
    thread.start();
    return ended;
  }

  @Override
  public synchronized void onReading(ClockReading reading) {
    last = reading;
    newest.clear();
    newest.add(reading);
  }

  /** The {@link SpendingGate} should be closed first. Finds not yet sent are dropped. */
  @Override
  public void close() {
    closed = true;

    thread.interrupt();
    ended.exceptionally(_ -> false).join();
  }

  private synchronized void wake() {
    if (last != null) {
      onReading(last);
    }
  }

  private void run() {
    try {
      while (!closed && !routine.isFinished()) {
        step();
      }
    } catch (InterruptedException _) {
      // Closed.
    }
    ended.complete(true);
  }

  private void step() throws InterruptedException {
    Optional<Instant> alarm = routine.alarm();
    ClockReading reading =
        alarm.isEmpty()
            ? newest.take()
            : newest.poll(
                TimeUnit.NANOSECONDS.convert(Duration.between(clock.instant(), alarm.get())),
                TimeUnit.NANOSECONDS);
    try {
      routine.setPaused(pause.isPaused());
      if (reading == null) {
        routine.onAlarm();
      } else {
        routine.onReading(reading);
      }
    } catch (RuntimeException e) {
      log.error("this block's round failed, and mining goes on with the next", e);
    }
  }
}
