package pegminer.miner.round;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import pegminer.factom.rpc.BlockClock;
import pegminer.miner.nodes.ClockReading;

/** When to stop hashing, and which finds to send before then. */
final class Deadlines {
  /** Covers stopping the threads, and a minute that ends a little before it is due. */
  private static final Duration LEAST_MARGIN = Duration.ofMillis(350);

  /**
   * Leaves time for a call that hangs. A late entry can waste all of it, and it is under 1% of ten
   * minutes.
   */
  private static final Duration MOST_MARGIN = Duration.ofSeconds(5);

  /** Rehashing, signing, and the journal's write to disk. */
  private static final Duration OWN_WORK_PER_RECORD = Duration.ofMillis(10);

  /** The balance and the clock, and the slack that the last commit must still have. */
  private static final int CALLS_PER_DELIVERY = 4;

  /** A commit and a reveal, each of which may need the clock read first. */
  private static final int CALLS_PER_RECORD = 4;

  /** The chance that may be taken of paying early for a find that a later one displaces. */
  private static final double RISK = 0.05;

  /** Finds are sent early in this many minutes before the deadline. */
  private static final int EARLY_MINUTES = 2;

  private Deadlines() {}

  static Instant stopHashingAt(ClockReading reading, int unsent) {
    BlockClock clock = reading.clock();
    long fifthOfAMinute = clock.minuteLength().dividedBy(5).toNanos();
    Duration margin =
        Duration.ofNanos(Math.clamp(fifthOfAMinute, LEAST_MARGIN.toNanos(), MOST_MARGIN.toNanos()))
            .plus(reading.allowanceForLag())
            .plus(OWN_WORK_PER_RECORD.multipliedBy(unsent))
            .plus(
                reading
                    .latency()
                    .multipliedBy(CALLS_PER_DELIVERY + (long) CALLS_PER_RECORD * unsent));
    return reading
        .expectedEnd()
        .minus(Collections.min(List.of(margin, clock.blockLength().dividedBy(2))));
  }

  /**
   * Whether too little of the block is left for a search to be worth its credits. Once some records
   * are paid for, a moment will do: without the rest, a lone miner's block has no winners.
   */
  static boolean isTooLateToStart(
      ClockReading reading, int records, boolean invested, Instant now) {
    return now.plus(reading.clock().minuteLength().dividedBy(invested ? 10 : 1))
        .isAfter(stopHashingAt(reading, records));
  }

  /** Earlier than this, few finds are safe and nothing is gained by sending them. */
  static boolean isNearlyOver(ClockReading reading, Instant deadline) {
    return !reading
        .at()
        .plus(reading.clock().minuteLength().multipliedBy(EARLY_MINUTES))
        .isBefore(deadline);
  }

  /** How long before the deadline each minute begins in which finds are sent early. */
  static List<Duration> checkpoints(ClockReading reading, Instant deadline) {
    Duration minute = reading.clock().minuteLength();
    return IntStream.rangeClosed(1, BlockClock.MINUTES)
        .mapToObj(
            last ->
                Duration.between(reading.expectedEnd().minus(minute.multipliedBy(last)), deadline))
        .filter(
            before ->
                before.isPositive() && before.compareTo(minute.multipliedBy(EARLY_MINUTES)) <= 0)
        .toList();
  }

  /**
   * How many of the best finds so far will all but certainly be among the final {@code keep}. Each
   * of those is found by now with a chance of {@code shareDone}, so their number is binomial.
   */
  static int safeFinds(int keep, double shareDone) {
    if (shareDone <= 0 || shareDone >= 1) {
      return shareDone <= 0 ? 0 : keep;
    }
    // Summed from the top, where the terms are too large to underflow.
    double exactly = Math.pow(shareDone, keep);
    double atLeast = exactly;
    int safe = keep;
    while (safe > 0 && atLeast < 1 - RISK) {
      exactly *= (1 - shareDone) / shareDone * safe / (keep - safe + 1);
      atLeast += exactly;
      safe--;
    }
    return safe;
  }
}
