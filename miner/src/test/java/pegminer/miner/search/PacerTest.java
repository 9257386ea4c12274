package pegminer.miner.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

/** A pretend kernel, whose speed the test sets, on a clock that it moves itself. */
class PacerTest {
  private static final int LARGEST = 1 << 18;
  private static final int LOOKUPS = 1725;
  private static final double RATE = 60_000;

  private double now;
  private double deadline;
  private Duration longest = Duration.ofDays(1);
  private DoubleUnaryOperator deadlineAt = _ -> deadline;
  private final List<Integer> batches = new ArrayList<>();
  private final Pacer pacer =
      new Pacer(() -> instant(now), () -> instant(deadlineAt.applyAsDouble(now)));

  @Test
  void fillsTheTimeWithLargeBatchesThatEndByTheDeadline() {
    long hashes = runUntil(16, _ -> RATE);
    assertThat(now).isBetween(16.0, 16.06);
    assertThat((double) hashes).isGreaterThan(0.995 * RATE * 16);
    assertThat(batches)
        .allMatch(size -> size <= LARGEST)
        .filteredOn(size -> size > 200_000)
        .hasSize(4);
  }

  @Test
  void aBatchThatFallsBehindDropsNoncesAndSavesTheRest() {
    long hashes = runUntil(4, time -> time < 2 ? RATE : RATE * 0.8);
    assertThat(now).isLessThan(4.06);
    assertThat((double) hashes).isBetween(0.7 * RATE * 4, 0.9 * RATE * 4);
  }

  @Test
  void aDeadlineMovedToNowEndsALargeBatchWithinTheGrace() {
    deadlineAt = time -> time < 2 ? 100 : 2;
    runUntil(100, _ -> RATE);
    assertThat(now).isBetween(2.0, 2.06);
  }

  @Test
  void largeBatchesComeBackAfterALongStall() {
    runUntil(16, time -> time > 1 && time < 16 ? 0.01 : RATE);
    batches.clear();
    runUntil(now + 16, _ -> RATE);
    assertThat(batches).anyMatch(size -> size > 200_000);
  }

  @Test
  void batchesAreNoLongerThanTheJobAllows() {
    longest = Duration.ofSeconds(1);
    runUntil(16, _ -> RATE);
    assertThat(batches).allMatch(size -> size <= RATE + 1).anyMatch(size -> size > RATE * 0.9);
  }

  @Test
  void aShortJobUsesSmallBatches() {
    runUntil(0.4, _ -> RATE);
    assertThat(batches).containsOnly(Method.SMALL_BATCH);
  }

  private long runUntil(double end, DoubleUnaryOperator rateAt) {
    deadline = end;
    long hashes = 0;
    for (int kept; (kept = pacer.nextBatch(LARGEST, longest)) > 0; ) {
      batches.add(kept);
      for (int lookup = 0; lookup < LOOKUPS && kept > 0; lookup++) {
        kept = pacer.keep((double) lookup / LOOKUPS, kept);
        now += kept / rateAt.applyAsDouble(now) / LOOKUPS;
      }
      pacer.finished(kept);
      hashes += kept;
    }
    return hashes;
  }

  private static Instant instant(double seconds) {
    return Instant.EPOCH.plus(Duration.ofNanos((long) (seconds * 1e9)));
  }
}
