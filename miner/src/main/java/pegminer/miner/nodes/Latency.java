package pegminer.miner.nodes;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;

/** How long a node's latest small calls took, and so how long to wait for the next. */
final class Latency {
  private static final int SAMPLES = 12;
  private static final int MOST_DOUBLINGS = 6;
  private static final Duration LEAST_PATIENCE = Duration.ofSeconds(1);

  private static final Duration MOST_USUAL_PATIENCE = Duration.ofSeconds(2);

  private final Deque<Duration> samples = new ArrayDeque<>();
  private int failures;

  synchronized void answered(Duration took) {
    failures = 0;
    samples.add(took);
    if (samples.size() > SAMPLES) {
      samples.remove();
    }
  }

  synchronized void failed() {
    failures = Math.min(failures + 1, MOST_DOUBLINGS);
  }

  /** The second slowest: one slow call is a hiccup, and two are a slow node. */
  synchronized Duration expected() {
    return samples.stream()
        .sorted(Comparator.reverseOrder())
        .skip(1)
        .findFirst()
        .orElse(Duration.ZERO);
  }

  /** Short enough that a hung call leaves time for another, and doubled after each failure. */
  synchronized Duration patience(Duration minute) {
    Duration usual = Collections.min(List.of(minute.dividedBy(10), MOST_USUAL_PATIENCE));
    return Collections.max(List.of(LEAST_PATIENCE, usual, expected().multipliedBy(4)))
        .multipliedBy(1L << failures);
  }
}
