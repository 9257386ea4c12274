package pegminer.miner.round;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pegminer.grader.GradedBlock;
import pegminer.grader.Grader;
import pegminer.miner.opr.PriceReview;
import pegminer.polling.Price;
import pegminer.polling.provider.Provider;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

@Tag("integration")
class LosingOnPriceTest extends RoundScenario {
  private volatile double bitcoinFactor = 1;

  @BeforeEach
  void skewCoinGeckosBitcoin() {
    miner.fund(100);
    miner.link.rewrite =
        (path, body) -> {
          if (!path.startsWith("/api/v3/")) {
            return body;
          }
          JsonNode reply = JsonMapper.shared().readTree(body);
          reply
              .get("bitcoin")
              .asObject()
              .put("usd", reply.at("/bitcoin/usd").asDouble() * bitcoinFactor);
          return reply.toString();
        };
  }

  @Test
  void fourSourcesThatAgreeBeatAFirstThatIsOffByLessThanTwoPercent() throws IOException {
    miner.sources = Provider.defaultOrder();
    bitcoinFactor = 1.016;
    miner.runTo(6, 1);
    assertThat(miner.heightsWon()).containsExactly(2, 3, 4, 5);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void theWinnersDecideBetweenTwoSourcesAndTheWrongOneIsDemoted(boolean predict)
      throws IOException {
    miner.predict = predict;
    bitcoinFactor = 1.016;
    miner.runTo(6, 1);
    assertThat(miner.heightsWon()).contains(3, 4, 5);
    assertThat(miner.results.getLast().mined().prices().warnings())
        .contains("demoted coingecko, which the winners keep contradicting, for XBT");
  }

  @ParameterizedTest
  @CsvSource({"true, true, 1", "false, true, 1", "true, false, 3"})
  void afterThreeLostBlocksOneRecordIsPaidFor(boolean predict, boolean limit, int records)
      throws IOException {
    miner.predict = predict;
    miner.limitLosses = limit;
    miner.alsoFixed = Map.of("PEG", Price.of(new BigDecimal("0.0021")).orElseThrow());
    miner.runTo(7, 1);
    assertThat(submitted()).containsExactly(3, 3, 3, records, records);
    assertThat(miner.credits()).isEqualTo(91 - 2L * records);
    assertThat(miner.priceLoss)
        .get()
        .returns(5, PriceLoss::blocks)
        .returns(limit, PriceLoss::limited);
    assertThat(miner.priceLoss.orElseThrow().misses())
        .map(PriceReview.Comparison::asset)
        .containsExactly("PEG");
  }

  @Test
  void allRecordsArePaidForAgainOnceOneHasPlaced() throws IOException {
    miner.orderFor = Map.of("XBT", List.of("coingecko"));
    bitcoinFactor = 1.05;
    miner.runTo(5, 2);
    bitcoinFactor = 1;
    miner.runTo(8, 1);
    assertThat(submitted()).containsExactly(3, 3, 3, 1, 1, 3);
    assertThat(miner.heightsWon()).containsExactly(6, 7);
    assertThat(miner.priceLoss).isEmpty();
  }

  @Test
  void anotherSourceThatIsInsideTheBandIsACureAtOnce() throws IOException {
    miner.orderFor = Map.of("XBT", List.of("coingecko", "kraken"));
    miner.sources = List.of("coingecko", "coinbase", "kraken");
    miner.link.losesRequest = request -> request.startsWith("/0/public/Ticker");
    bitcoinFactor = 1.05;
    miner.runTo(5, 2);
    miner.link.losesRequest = _ -> false;
    miner.runTo(7, 1);
    assertThat(submitted()).containsExactly(3, 3, 3, 1, 3);
    assertThat(miner.heightsWon()).containsExactly(6);
  }

  @Test
  void allRecordsArePaidForWhileTheOthersAreTooFewForABlockToHaveWinners() throws IOException {
    miner.alsoFixed = Map.of("PEG", Price.of(new BigDecimal("0.0021")).orElseThrow());
    miner.runTo(5, 2);
    assertThat(miner.priceLoss).get().returns(true, PriceLoss::limited);
    LosingStreak streak = new LosingStreak();
    BlockSettings settings = miner.settings();
    for (BlockResult result : miner.results) {
      streak.onMined(result.mined());
      streak.before(result.graded(), result.mined().prices(), settings);
    }
    GradedBlock deserted =
        new Grader(SteppedNetwork.WORK).grade(miner.results.getLast().graded().rules(), List.of());
    assertThat(streak.before(deserted, miner.results.getLast().mined().prices(), settings))
        .get()
        .returns(false, PriceLoss::limited);
  }

  private List<Integer> submitted() {
    return miner.results.stream().map(result -> result.mined().submitted().size()).toList();
  }
}
