package pegminer.polling;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pegminer.polling.provider.Provider.Cadence;
import pegminer.polling.provider.Quota;

class PriceOracleTest {
  private final List<Stub> stubs = new ArrayList<>();
  private final Map<String, List<String>> orderFor = new HashMap<>();
  private final Map<String, Price> fixed = new HashMap<>();
  private volatile Instant now = Mock.NOW;
  private PriceOracle oracle;

  /** Quotes one price for gold and bitcoin alike. Sources are named a, b, c in order. */
  private final class Stub implements PriceSource {
    final String name = Character.toString('a' + stubs.size());
    volatile String dollars;
    Cadence cadence = Cadence.LIVE;
    Instant dated;
    CompletableFuture<Boolean> released = CompletableFuture.completedFuture(true);

    @Override
    public String name() {
      return name;
    }

    @Override
    public String account() {
      return "";
    }

    @Override
    public Map<String, String> identifiers() {
      return Map.of("XAU", "", "XBT", "");
    }

    @Override
    public Cadence cadence() {
      return cadence;
    }

    @Override
    public Quota quota() {
      return Quota.POLITE;
    }

    @Override
    public String fingerprint() {
      return "";
    }

    @Override
    public SourceAnswer fetch(Instant time, Duration timeout) throws SourceException {
      released.join();
      if (dollars.equals("down")) {
        throw new SourceException("it is down");
      }
      Quote quote = new Quote(price(dollars), dated == null ? time : dated, time);
      return new SourceAnswer(
          Map.of("XAU", quote, "XBT", quote), Optional.empty(), Optional.empty());
    }
  }

  /** A price that ends in d is from a daily source. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          100 101 99          | a |
          2 4 4               | b | passed over a as an outlier for XAU
          4 2 4               | a | passed over b as an outlier for XAU
          down 100            | b | a failed: it is down
          100 100.9           | a |
          101.9 100           | a | a and b disagree, and a is used, for XAU
          103.7 100 100d      | b | passed over a as an outlier for XAU
          106 106 100d 100d   | a | passed over c as an outlier for XAU; passed over d as an outlier for XAU
          100 200             | a | a and b disagree, and a is used, for XAU
          2 2 4 4             | a | a and b and c and d disagree, and a is used, for XAU
          103 100 100         | b | passed over a as an outlier for XAU
          108 100d 100d       | a |
          200 100d 100d       | b | passed over a as an outlier for XAU
          103 103 103 100d 100d 100d 100d | a |
          """)
  void choosesByOrderAndPassesOverOutliers(String prices, String chosen, String warning) {
    sources(prices.split(" ", -1));
    Selection selection = poll("XAU");
    assertThat(selection.choices().getFirst().chosen().orElseThrow().source()).isEqualTo(chosen);
    assertThat(selection.warnings())
        .isEqualTo(warning == null ? List.of() : List.of(warning.split("; ", -1)));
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
    "XAU, HOURLY, 2026-10-14T10:00, 2026-10-14T12:00, true",
    "XAU, DAILY, 2026-10-16T00:00, 2026-10-19T18:00, true",
    "XAU, DAILY, 2026-10-12T00:00, 2026-10-15T12:00, false"
  })
  void skipsStaleQuotesAllowingForClosedMarketsAndDailySources(
      String asset, Cadence cadence, String dated, String today, boolean fresh) {
    sources("100");
    stubs.getFirst().cadence = cadence;
    stubs.getFirst().dated = Instant.parse(dated + ":00Z");
    now = Instant.parse(today + ":00Z");
    assertThat(poll(asset).warnings())
        .isEqualTo(fresh ? List.of() : List.of("a has only a stale price for " + asset));
  }

  @Test
  void fallsBackToAnotherSourceThenToTheLastGoodPriceThenToNone() {
    sources("100", "101");
    poll("XBT");
    stubs.getFirst().dollars = "down";
    assertThat(chosenAfterMinutes(10))
        .get()
        .returns("b", Candidate::source)
        .returns(Candidate.Status.GOOD, Candidate::status);
    stubs.getLast().dollars = "down";
    assertThat(chosenAfterMinutes(10))
        .get()
        .returns("a", Candidate::source)
        .returns(Candidate.Status.LAST_GOOD, Candidate::status);
    assertThat(chosenAfterMinutes(15)).get().returns("b", Candidate::source);
    assertThat(chosenAfterMinutes(10)).isEmpty();
  }

  @Test
  void lastGoodPricesStillExposeALoneSourceThatIsFarOff() {
    sources("100", "100", "100");
    poll("XBT");
    stubs.forEach(stub -> stub.dollars = "down");
    stubs.getLast().dollars = "104";
    assertThat(chosenAfterMinutes(10)).get().returns("c", Candidate::source);
    stubs.getLast().dollars = "200";
    assertThat(chosenAfterMinutes(10)).get().returns("a", Candidate::source);
  }

  @Test
  void anAssetMayHaveItsOwnOrderOrAFixedPriceAndNothingIsInvented() {
    sources("100", "101");
    orderFor.put("XAU", List.of("b"));
    fixed.put("XBT", price("7"));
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
    sources("100", "101");
    poll("XBT");
    now = now.plusSeconds(600);
    stubs.getFirst().released = new CompletableFuture<>();
    CompletableFuture<?> polling = oracle.refresh(List.of("XBT"));
    assertThat(oracle.select(List.of("XBT")).missing()).isEmpty();
    while (oracle
        .select(List.of("XBT"))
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

  private void sources(String... prices) {
    for (String price : prices) {
      Stub stub = new Stub();
      stub.dollars = price.replaceFirst("d$", "");
      stub.cadence = price.endsWith("d") ? Cadence.DAILY : Cadence.LIVE;
      stubs.add(stub);
    }
  }

  private Selection poll(String... assets) {
    if (oracle == null) {
      List<String> order = stubs.stream().map(Stub::name).toList();
      oracle =
          new PriceOracle(
              stubs.stream().map(stub -> new Feed(stub, Optional.empty(), () -> now)).toList(),
              new Preferences(
                  order,
                  orderFor,
                  fixed,
                  Duration.ofHours(1),
                  Duration.ofMinutes(30),
                  0.02,
                  Duration.ofSeconds(10)),
              () -> now);
    }
    oracle.refresh(List.of(assets)).join();
    return oracle.select(List.of(assets));
  }

  private static Price price(String dollars) {
    return Price.of(new BigDecimal(dollars)).orElseThrow();
  }
}
