package pegminer.miner.round;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import pegminer.miner.nodes.ClockReading;
import pegminer.miner.nodes.NodeListener;
import pegminer.miner.search.PauseSwitch;

/** Drives a {@link Routine} from the node's clock and its own alarms. One thread steps it. */
public final class MiningLoop implements NodeListener {
  private final Semaphore wakeUps = new Semaphore(0);

  /** The newest only: a routine that was busy has no use for the readings that it missed. */
  private final AtomicReference<@Nullable ClockReading> unread = new AtomicReference<>();

  private final Routine routine;
  private final PauseSwitch pause;
  private final InstantSource clock;

  public MiningLoop(Routine routine, PauseSwitch pause, InstantSource clock) {
    this.routine = routine;
    this.pause = pause;
    this.clock = clock;
    pause.onChange(wakeUps::release);
  }

  @Override
  public void onReading(ClockReading reading) {
    unread.set(reading);
    wakeUps.release();
  }

  /**
   * When {@link #step} will next return without waiting, unless a reading or a pause comes first.
   */
  public Optional<Instant> nextDue() {
    return wakeUps.availablePermits() > 0 ? Optional.of(clock.instant()) : routine.alarm();
  }

  /** Waits for a reading, a pause or an alarm, and does what is then due. */
  public void step() throws InterruptedException {
    long nanos =
        nextDue()
            .map(due -> TimeUnit.NANOSECONDS.convert(Duration.between(clock.instant(), due)))
            .orElse(Long.MAX_VALUE);
    if (wakeUps.tryAcquire(nanos, TimeUnit.NANOSECONDS)) {
      wakeUps.drainPermits();
    }
    routine.setPaused(pause.isPaused());
    ClockReading reading = unread.getAndSet(null);
    if (reading == null) {
      routine.onAlarm();
    } else {
      routine.onReading(reading);
    }
  }
}
