package pegminer.app.network;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pegminer.factom.rpc.BlockClock;

class NodeLogTest {
  @ParameterizedTest
  @CsvSource({
    "5, 3, 7, from saved block 4 to 3",
    "5, 3, 6, from saved block 4 to 3",
    "5, 4, 2, from block 5 minute 6 to block 5 minute 2",
    "4, 3, 9, from block 5 minute 6 to block 4 minute 9"
  })
  void aStepBackNamesWhatWentBack(int height, int saved, int minute, String said) {
    assertThat(NodeLog.stepBack(clock(5, 4, 6), clock(height, saved, minute))).isEqualTo(said);
  }

  private static BlockClock clock(int height, int saved, int minute) {
    return new BlockClock(
        height, saved, minute, Duration.ZERO, Duration.ofMinutes(10), Instant.EPOCH);
  }
}
