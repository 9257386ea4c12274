package pegminer.app.spending;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import pegminer.factom.rpc.BlockClock;
import pegminer.miner.money.Credits;

class LowCreditWarningTest {
  private static final Budget BUDGET = new Budget(new Credits(3), Optional.empty(), 5);

  private final LowCreditWarning warning = new LowCreditWarning();
  private int height;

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

    return IntStream.of(balances)
        .mapToObj(left -> warning.at(new Credits(left), BUDGET, clock))
        .flatMap(Optional::stream)
        .toList();
  }
}
