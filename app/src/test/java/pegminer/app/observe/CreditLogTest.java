package pegminer.app.observe;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import pegminer.factom.Hash;
import pegminer.factom.rpc.BlockClock;
import pegminer.miner.nodes.ClockReading;
import pegminer.miner.submit.SubmissionPolicy;

class CreditLogTest {
  @Test
  void warnsWithTheTimeLeftAtTheLevelAtEachHalvingAndAfterATopUp() {
    CreditLog log = new CreditLog();
    log.watch(new SubmissionPolicy(3, 200, 0), 5);
    BlockClock clock =
        new BlockClock(5, 4, 1, Duration.ZERO, Duration.ofMinutes(10), Instant.EPOCH);
    log.onReading(new ClockReading(clock, Instant.EPOCH, Duration.ZERO, Hash.ZERO));
    List<String> warnings =
        LongStream.of(16, 15, 15, 12, 7, 6, 0, 100, 14)
            .mapToObj(log::warning)
            .flatMap(Optional::stream)
            .toList();
    assertThat(warnings)
        .satisfiesExactly(
            first ->
                assertThat(first).contains("15 left", "5 blocks", "50 min", "credits.warn_blocks"),
            halved -> assertThat(halved).contains("7 left", "30 min"),
            again -> assertThat(again).contains("14 left"));
  }
}
