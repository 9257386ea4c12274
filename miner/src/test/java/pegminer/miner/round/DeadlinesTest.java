package pegminer.miner.round;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pegminer.factom.Hash;
import pegminer.factom.rpc.BlockClock;
import pegminer.miner.nodes.ClockReading;

class DeadlinesTest {
  @ParameterizedTest
  @CsvSource({"30, 5, 3, 0.87", "30, 40, 1, 0.86", "600, 50, 3, 0.89", "600, 200, 25, 0.85"})
  void leavesTheShareOfABlockThatItsLatencyAllows(
      int blockSeconds, int latencyMillis, int unsent, double least) {
    BlockClock clock =
        new BlockClock(5, 4, 1, Duration.ZERO, Duration.ofSeconds(blockSeconds), Instant.MAX);
    ClockReading reading =
        new ClockReading(clock, Instant.EPOCH, Duration.ofMillis(latencyMillis), Hash.ZERO);
    double share =
        (double) Deadlines.stopHashingAt(reading, unsent).toEpochMilli() / 1000 / blockSeconds;
    assertThat(share).isBetween(least, least + 0.01);
  }

  @ParameterizedTest
  @CsvSource({
    "3, 0, 0",
    "3, 0.5, 0",
    "3, 0.8, 1",
    "3, 0.91, 2",
    "3, 1, 3",
    "1, 0.91, 0",
    "200, 0.001, 0",
    "200, 0.91, 175"
  })
  void aFindIsSafeWhenItIsUnlikelyToBeDisplaced(int keep, double shareDone, int safe) {
    assertThat(Deadlines.safeFinds(keep, shareDone)).isEqualTo(safe);
  }
}
