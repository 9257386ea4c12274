package pegminer.miner.submit;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;

/** When something is next due: at once, after a wait that doubles each time, or not until woken. */
public final class Backoff {
  private static final int MOST_DOUBLINGS = 3;

  private Optional<Instant> due = Optional.empty();
  private int doublings;

  public Optional<Instant> due() {
    return due;
  }

  public void wake(Instant now) {
    due = Optional.of(now);
    doublings = 0;
  }

  public void later(Instant now, Duration firstWait) {
    due = Optional.of(now.plus(firstWait.multipliedBy(1L << doublings)));
    doublings = Math.min(doublings + 1, MOST_DOUBLINGS);
  }

  /** Whether it is due; if so, it is not again until told. */
  public boolean take(Instant now) {
    boolean isDue = due.filter(at -> !now.isBefore(at)).isPresent();
    if (isDue) {
      due = Optional.empty();
    }
    return isDue;
  }
}
