package pegminer.factom.rpc;

import java.time.Duration;
import java.time.Instant;

/**
 * One reading of a node's clock. A block has ten "minutes", each a tenth of the block's length.
 *
 * @param height the block being built, where new entries land: factomd's leader height plus one
 * @param savedHeight the newest block that can be read
 * @param minute 0 to 9, or 10 for the moment in which a leader closes the block
 * @param intoMinute how long the minute has run; zero on a node that has only just started
 * @param nodeTime the node's wall clock
 */
public record BlockClock(
    int height,
    int savedHeight,
    int minute,
    Duration intoMinute,
    Duration blockLength,
    Instant nodeTime) {
  public static final int MINUTES = 10;

  public BlockClock {
    if (height < 1
        || savedHeight < 0
        || minute < 0
        || minute > MINUTES
        || !blockLength.isPositive()) {
      throw new IllegalArgumentException("a height, the minute or the block length is impossible");
    }
  }

  public Duration minuteLength() {
    return blockLength.dividedBy(MINUTES);
  }

  /** Negative when the minute is overdue. */
  public Duration leftInMinute() {
    return minuteLength().minus(intoMinute);
  }

  /** The least time that the block still has: an overdue minute may end at any moment. */
  public Duration leftInBlock() {
    if (minute == MINUTES) {
      return Duration.ZERO;
    }
    Duration laterMinutes = minuteLength().multipliedBy(MINUTES - 1 - minute);
    return leftInMinute().isPositive() ? laterMinutes.plus(leftInMinute()) : laterMinutes;
  }

  /** False during minute 0, and on a node that is behind its network. */
  public boolean previousBlockSaved() {
    return savedHeight == height - 1;
  }
}
