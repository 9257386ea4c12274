package pegminer.miner.nodes;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pegminer.factom.Hash;
import pegminer.factom.rpc.BlockClock;

class MinuteTicksTest {
  /** Each row gives the seconds by which minutes up to 9 began after their ticks. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      on time                      | 0 0 0 0         | 600 | 600
      minute 9 is late             | 0 0 0 27        | 600 | 600
      minute 9 is very late        | 0 0 0 57        | 600 | 600
      two late minutes in a row    | 0 0 0 27 36     | 600 | 600
      the first seen is late       | 27              | 600 | 600
      every other one is late      | 27 0 27 0 27 0 27 | 600 | 600
      a follower that lags         | 8 8 8 8         | 608 | 592
      the same, and late           | 8 8 8 30        | 608 | 592
      the same, every other one late | 8 35 8 35 8 35 8 35 | 608 | 592
      a follower whose clock is slow | -5 -5 -5 -5   | 595 | 585
      all over half a minute late  | 35 35 35 35     | 635 | 585
      the same, when first seen    | -5              | 595 | 595
      """)
  void theBlockEndsOnItsTick(String name, String offsets, int seenEnd, int lastReveal) {
    MinuteTicks ticks = new MinuteTicks();
    String[] seconds = offsets.split(" ", -1);
    ClockReading reading = null;
    for (int i = 0; i < seconds.length; i++) {
      int minute = BlockClock.MINUTES - seconds.length + i;
      reading = firstReading(minute, Integer.parseInt(seconds[i]));
      ClockReading.Timing timing = ticks.observe(reading);
      assertThat(ticks.observe(reading)).as("read again after an outage").isEqualTo(timing);
      reading = reading.with(timing);
    }
    assertThat(reading.expectedEnd()).as(name).isEqualTo(Instant.ofEpochSecond(seenEnd));
    assertThat(reading.earliestEnd()).as(name).isEqualTo(Instant.ofEpochSecond(lastReveal));
  }

  @Test
  void aVeryLateMinuteIsKnownAsSuchWhereTheOneBeforeWasNotSeen() {
    MinuteTicks ticks = new MinuteTicks();
    List.of(4, 5, 6).forEach(minute -> ticks.observe(firstReading(minute, 0)));
    assertThat(ticks.observe(firstReading(9, 35)).late()).hasSeconds(35);
  }

  private static ClockReading firstReading(int minute, int secondsLate) {
    Instant began = Instant.ofEpochSecond(60L * minute + secondsLate);
    return new ClockReading(
        new BlockClock(5, 4, minute, Duration.ZERO, Duration.ofMinutes(10), began),
        began,
        Duration.ZERO,
        Hash.ZERO);
  }
}
