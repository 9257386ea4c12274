package pegminer.app.spending;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import pegminer.factom.Hash;
import pegminer.factom.rpc.BlockClock;
import pegminer.miner.nodes.ClockReading;
import pegminer.miner.submit.SubmissionPolicy;

class CreditLogTest {
  private final CreditLog log = new CreditLog();
  private int height;

  @BeforeEach
  void watch() {
    log.watch(new SubmissionPolicy(3, 200, Optional.empty()), 5);
  }

  @Test
  void warnsWithTheTimeLeftAtTheLevelAtEachHalvingAndAfterATopUp() {
    assertThat(
            Stream.of(18, 15, 15, 12, 7, 6, 0, 100, 14)
                .flatMap(balance -> inOneBlock(balance).stream()))
        .satisfiesExactly(
            first ->
                assertThat(first).contains("15 left", "5 blocks", "50 min", "credits.warn_blocks"),
            halved -> assertThat(halved).contains("7 left", "2 blocks", "20 min"),
            again -> assertThat(again).contains("14 left"));
  }

  @Test
  void warnsOnceInABlockAndPromisesNoBlockThatItCannotPayFor() {
    assertThat(inOneBlock(4, 3, 2)).hasSize(1);
    assertThat(inOneBlock(1))
        .singleElement()
        .asString()
        .contains("1 left, too few for a whole block");
  }

  private List<String> inOneBlock(int... balances) {
    BlockClock clock =
        new BlockClock(
            ++height, height - 1, 1, Duration.ZERO, Duration.ofMinutes(10), Instant.EPOCH);
    log.onReading(new ClockReading(clock, Instant.EPOCH, Duration.ZERO, Hash.ZERO));
    return IntStream.of(balances).mapToObj(log::warning).flatMap(Optional::stream).toList();
  }
}
