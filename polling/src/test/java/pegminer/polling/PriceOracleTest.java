package pegminer.polling;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.net.InetAddress;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import mockwebserver3.MockWebServer;
import org.junit.jupiter.api.Test;

class PriceOracleTest {
  private static final PriceSource FIRST = new FixedPrices(Map.of("EUR", price(2)));
  private static final PriceSource SECOND =
      new FixedPrices(Map.of("EUR", price(3), "XAU", price(4)));

  @Test
  void takesEachPriceFromTheMostTrustedSourceThatHasIt() {
    PriceOracle oracle = new PriceOracle(List.of(FIRST, SECOND));
    List<String> assets = List.of("USD", "EUR", "XAU", "PEG");
    PriceOracle.Poll poll = oracle.poll(assets, Duration.ofSeconds(1));
    assertThat(assets.subList(0, 3))
        .map(a -> poll.prices().get(a).toString())
        .containsExactly("1", "2", "4");
    assertThat(poll.missing()).containsExactly("PEG").isEqualTo(oracle.uncovered(assets));
  }

  @Test
  void aHungSourceIsPassedOverAndIsNotWaitedForUnlessNeeded() throws IOException {
    try (MockWebServer silent = new MockWebServer()) {
      silent.start(InetAddress.getLoopbackAddress(), 0);
      PriceSource hung = new Coinbase().at(silent.url("/").uri(), Optional.empty());

      PriceOracle.Poll poll =
          new PriceOracle(List.of(hung, FIRST)).poll(List.of("EUR"), Duration.ofMillis(50));
      assertThat(poll.prices().get("EUR")).hasToString("2");
      assertThat(poll.failures()).singleElement().asString().startsWith("coinbase failed");

      assertThat(
              new PriceOracle(List.of(FIRST, hung))
                  .poll(List.of("EUR"), Duration.ofDays(1))
                  .failures())
          .isEmpty();
    }
  }

  private static Price price(int dollars) {
    return Price.of(BigDecimal.valueOf(dollars)).orElseThrow();
  }
}
