package pegminer.devnet;

import java.util.Locale;
import java.util.random.RandomGenerator;

/** When in a block the rival miners submit. */
public enum RivalTiming {
  /** Each at a random time in minutes 1 to 9, and one in a hundred in the last moment. */
  VARIED,
  /** All at the start of minute 9, as the Go miner does. */
  MINUTE_NINE,
  /** Five in the last moment, and the others as {@link #VARIED}. */
  LAST_MOMENT;

  /** The last moment is the last tenth of minute 9. */
  static final double LAST_MOMENT_BEGINS = 9.9;

  private static final int IN_LAST_MOMENT = 5;

  /** In minutes from the block's start. */
  double timeOf(int rival, RandomGenerator random) {
    if (this == MINUTE_NINE) {
      return random.nextDouble(9, 9.05);
    }
    boolean lastMoment = this == LAST_MOMENT ? rival < IN_LAST_MOMENT : random.nextInt(100) == 0;
    return lastMoment
        ? random.nextDouble(LAST_MOMENT_BEGINS, 10)
        : random.nextDouble(1, LAST_MOMENT_BEGINS);
  }

  /** As settings spell it. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
