package pegminer.miner.round;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import pegminer.factom.rpc.BlockClock;
import pegminer.grader.Difficulty;
import pegminer.grader.GradedBlock;
import pegminer.grader.PriceRecord;

/**
 * How much to submit, and when.
 *
 * @param cutoff the place in the last block that a record must be good enough for; 0 for no floor
 * @param blocks how many blocks to mine before stopping
 */
public record Policy(int recordsPerBlock, int cutoff, long blocks) {
  private static final Duration SUBMISSION_OVERHEAD = Duration.ofMillis(750);
  private static final Duration PER_RECORD = Duration.ofMillis(25);

  /** The start of minute 9, or earlier where minutes are too short to submit in. */
  Instant stopHashingAt(Reading reading) {
    BlockClock clock = reading.clock();
    Duration needed = SUBMISSION_OVERHEAD.plus(PER_RECORD.multipliedBy(recordsPerBlock));
    return reading
        .blockEnd()
        .minus(clamp(needed, clock.minuteLength(), clock.blockLength().dividedBy(2)));
  }

  /** Whether too little of the block is left for a search to be worth its credits. */
  boolean isTooLateToStart(Reading reading, Instant now) {
    return now.plus(reading.clock().minuteLength().dividedBy(2)).isAfter(stopHashingAt(reading));
  }

  /** None where too few others mine: a floor could then leave a paid block without winners. */
  Difficulty floorAfter(GradedBlock last, Predicate<PriceRecord> ours) {
    long others =
        last.valid().size() - last.graded().stream().filter(p -> ours.test(p.record())).count();
    return others < last.rules().version().winners()
        ? Difficulty.ZERO
        : last.effort().map(effort -> effort.floor(cutoff)).orElse(Difficulty.ZERO);
  }

  private static Duration clamp(Duration value, Duration least, Duration most) {
    return Collections.min(List.of(most, Collections.max(List.of(value, least))));
  }
}
