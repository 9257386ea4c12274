package pegminer.polling;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pegminer.polling.provider.Provider.Cadence;

class PriceOracleTest extends OracleScenario {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          100.3 100 99.9      | a |
          100 101 99          | a | a and b and c disagree, and a is used, for XAU
          101.6 100 100 100.1 99.9 | b | passed over a as an outlier for XAU
          100.55 100 100.1 100.1 | c |
          2 4 4               | b | passed over a as an outlier for XAU
          4 2 4               | a | passed over b as an outlier for XAU
          down 100            | b | a failed: it is down
          100 100.4           | a |
          100 100.9           | a | a and b disagree, and a is used, for XAU
          101.9 100           | a | a and b disagree, and a is used, for XAU
          103.7 100 100d      | b | passed over a as an outlier for XAU
          103.7 100 100.8d    | b | a and b and c disagree, and b is used, for XAU
          106 106 100d 100d   | a | passed over c as an outlier for XAU; passed over d as an outlier for XAU
          100 200             | a | a and b disagree, and a is used, for XAU
          2 2 4 4             | a | a and b and c and d disagree, and a is used, for XAU
          103 100 100         | b | passed over a as an outlier for XAU
          100.9 100d 100d     | a |
          109 100d 100d       | a | a and b and c disagree, and a is used, for XAU
          200 100d 100d       | b | passed over a as an outlier for XAU
          100.2d 100          | a |
          102d 100d 100d      | b | passed over a as an outlier for XAU
          100d 103 103 103 100d | b | passed over a as an outlier for XAU; passed over e as an outlier for XAU
          """)
  void choosesByOrderAndPassesOverOutliers(String prices, String chosen, String warning) {
    quote(prices);
    Selection selection = poll("XAU");
    assertThat(selection.choices().getFirst().chosen().orElseThrow().source()).isEqualTo(chosen);
    assertThat(selection.warnings())
        .isEqualTo(warning == null ? List.of() : List.of(warning.split("; ", -1)));
  }

  @Test
  void noOneSourceAmongThreeOrMoreMovesThePriceByOverHalfTheBand() {
    SplittableRandom random = new SplittableRandom(15);
    for (int round = 0; round < 1000; round++) {
      List<String> prices =
          new ArrayList<>(
              random.doubles(random.nextInt(2, 6), 100, 100.5).mapToObj(Double::toString).toList());
      double without = Double.parseDouble(publishedAfresh(prices));
      double factor = Math.exp(random.nextDouble(-1, 1) * (random.nextBoolean() ? 0.02 : 10));
      prices.add(random.nextInt(prices.size() + 1), Double.toString(100 * factor));
      assertThat(Double.parseDouble(publishedAfresh(prices)) / without)
          .as("%s", prices)
          .isBetween(0.995, 1.005);
    }
  }

  @Test
  void aWiderToleranceLetsTheFirstSourceBeFurtherOff() {
    tolerance = 0.02;
    quote("101.6 100 100");
    Selection selection = poll("XAU");
    assertThat(published(selection)).isEqualTo("101.6");
    assertThat(selection.warnings())
        .containsExactly("a and b and c disagree, and a is used, for XAU");
  }

  @Test
  void aQuotaThatLetsQuotesGoStaleIsNamed() {
    quote("100");
    stubs.getFirst().quota = Mock.provider("coincap").quota(true);
    assertThat(poll("XBT").faults())
        .singleElement()
        .asString()
        .contains("every 89 minutes", "calls_per_month");
  }

  @Test
  void aSourceThatIsOutvotedOnThreeAssetsLosesATieOnAFourth() {
    quote("103 100 100");
    for (StubSource stub : stubs.subList(0, 2)) {
      stub.identifiers.put("ETH", "ETH");
    }
    quote("103 100 100");
    assertThat(published(poll("ETH", "EUR", "XAU", "XBT"))).isEqualTo("100");
  }

  @Test
  void sourcesThatShareAnUpstreamHaveOneVote() {
    upstreams.putAll(Map.of("b", "a", "c", "a"));
    quote("103 103 103 100 100");
    assertThat(published(poll("XBT"))).isEqualTo("100");
  }

  @ParameterizedTest
  @CsvSource({
    "XBT, LIVE, 2026-10-14T11:10, 2026-10-14T12:00, true",
    "XBT, LIVE, 2026-10-14T09:00, 2026-10-14T12:00, false",
    "XBT, HOURLY, 2026-10-14T10:30, 2026-10-14T12:00, false",
    "XBT, LIVE, 2026-10-16T20:30, 2026-10-18T12:00, false",
    "XBT, LIVE, 2470-05-09T00:00, 2026-10-14T12:00, false",
    "XAU, LIVE, 2026-10-16T20:30, 2026-10-18T12:00, true",
    "XAU, LIVE, 2026-10-16T12:00, 2026-10-18T12:00, false",
    "XAU, LIVE, 2026-10-16T20:30, 2026-10-19T03:00, false",
    "XAU, LIVE, 2026-12-24T23:30, 2026-12-25T15:00, true",
    "XAU, LIVE, 2027-03-25T20:30, 2027-03-26T15:00, true",
    "EUR, LIVE, 2027-03-25T20:30, 2027-03-26T15:00, false",
    "XAU, HOURLY, 2026-10-14T10:00, 2026-10-14T12:00, true",
    "XAU, DAILY, 2026-10-16T00:00, 2026-10-19T18:00, true",
    "XAU, DAILY, 2026-10-12T00:00, 2026-10-15T12:00, false"
  })
  void skipsStaleQuotesAllowingForClosedMarketsAndDailySources(
      String asset, Cadence cadence, String dated, String today, boolean fresh) {
    quote("100");
    stubs.getFirst().cadence = cadence;
    stubs.getFirst().dated.put(asset, Instant.parse(dated + ":00Z"));
    now = Instant.parse(today + ":00Z");
    assertThat(poll(asset).warnings())
        .isEqualTo(fresh ? List.of() : List.of("a has only a stale price for " + asset));
  }

  @Test
  void fallsBackToAnotherSourceThenToTheLastGoodPriceThenToNone() {
    quote("100 101");
    poll("XBT");
    quote("down 101");
    assertThat(chosenAfterMinutes(10))
        .get()
        .returns("b", Candidate::source)
        .returns(Candidate.Status.GOOD, Candidate::status);
    quote("down down");
    assertThat(chosenAfterMinutes(10))
        .get()
        .returns("b", Candidate::source)
        .returns(Candidate.Status.LAST_GOOD, Candidate::status);
    assertThat(chosenAfterMinutes(15)).get().returns("b", Candidate::source);
    assertThat(chosenAfterMinutes(10)).isEmpty();
  }

  @Test
  void lastGoodPricesStillExposeALoneSourceThatIsFarOff() {
    quote("100 100 100");
    poll("XBT");
    quote("down down 104");
    assertThat(chosenAfterMinutes(10)).get().returns("c", Candidate::source);
    quote("down down 200");
    assertThat(chosenAfterMinutes(10)).get().returns("a", Candidate::source);
  }

  @Test
  void anAssetMayHaveItsOwnOrderOrAFixedPriceAndNothingIsInvented() {
    quote("100 101");
    orderFor.put("XAU", List.of("b"));
    fixed.put("XBT", StubSource.price(7));
    Selection selection = poll("USD", "XAU", "XBT", "PEG");
    assertThat(selection.choices())
        .map(choice -> choice.chosen().map(c -> c.source() + " " + c.price()).orElse("none"))
        .containsExactly("fixed 1", "b 101", "fixed 7", "none");
    assertThat(oracle.uncovered(List.of("USD", "XAU", "XBT", "PEG")))
        .containsExactly("PEG")
        .isEqualTo(selection.missing());
  }

  @Test
  void choosingNeverWaitsForAHungSource() {
    quote("100 101");
    poll("XBT");
    now = now.plusSeconds(600);
    stubs.getFirst().released = new CompletableFuture<>();
    CompletableFuture<?> polling = oracle.refresh(List.of("XBT"));
    assertThat(oracle.select(List.of("XBT"), ChainEvidence.NONE).missing()).isEmpty();
    while (oracle
        .select(List.of("XBT"), ChainEvidence.NONE)
        .choices()
        .getFirst()
        .chosen()
        .orElseThrow()
        .source()
        .equals("a")) {
      Thread
          .onSpinWait(); // Until the hung source's old quote has given way to the other's new one.
    }
    assertThat(polling).isNotDone();
    stubs.getFirst().released.complete(true);
    polling.join();
  }

  private Optional<Candidate> chosenAfterMinutes(int minutes) {
    now = now.plus(Duration.ofMinutes(minutes));
    return poll("XBT").choices().getFirst().chosen();
  }

  private String publishedAfresh(List<String> prices) {
    stubs.clear();
    oracle = null;
    quote(String.join(" ", prices));
    return published(poll("XBT"));
  }
}
