package pegminer.polling;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import mockwebserver3.MockResponse;
import okhttp3.Headers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pegminer.polling.Candidate.Status;
import pegminer.polling.provider.JsonPointers;
import pegminer.polling.provider.Provider;

/** The true time is {@link Mock#NOW}, whatever the miner's clock says. */
class QuoteAgeTest {
  @RegisterExtension final Mock mock = new Mock();
  private final List<Feed> feeds = new ArrayList<>();
  private volatile Instant now = Mock.NOW;

  /**
   * The first source's reply has this Age, and a Date and a time that many hours from the truth.
   */
  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      current                      |  0 |     |   0 |     | GOOD  |
      cached, with the first Date  |  0 | 72  | -72 |     | STALE |
      cached, with the Date renewed|  0 | 72  |   0 |     | STALE |
      cached, under a new time     |  0 | 72  |   0 |   0 | STALE |
      an old Date alone            |  0 |     | -72 |     | STALE |
      an old Date and time         |  0 |     | -72 | -72 | STALE |
      an old time                  |  0 |     |   0 | -72 | STALE |
      its clock is fast            |  0 |     |   5 |   5 | GOOD  |
      our clock is slow            | -5 |     |   0 |   0 | GOOD  | 5 hours slow
      our clock is fast            |  5 |     |   0 |   0 | GOOD  | 5 hours fast
      ours is slow, and it is old  | -5 |     |   0 |  -5 | STALE | 5 hours slow
      ours is fast, and it is cached | 5 | 3  |  -3 |     | STALE | 5 hours fast
      """)
  void believesTheEvidence(
      String name,
      int ourError,
      Integer age,
      int date,
      Integer time,
      Status status,
      String clockFault) {
    now = hoursOn(ourError);
    Headers.Builder headers = new Headers.Builder().add("Date", hoursOn(date));
    if (age != null) {
      headers.add("Age", Integer.toString(age * 3600));
    }
    addSource("a", headers, time == null ? null : "\"" + hoursOn(time) + "\"");
    addSource("b", new Headers.Builder().add("Date", Mock.NOW), null);
    Selection selection = select();
    assertThat(selection.choices().getFirst().candidates())
        .as(name)
        .map(Candidate::status)
        .containsExactly(status, Status.GOOD);
    assertThat(selection.warnings())
        .isEqualTo(
            clockFault == null
                ? List.of()
                : List.of(
                    "this machine's clock is "
                        + clockFault
                        + " by the providers' Date headers, so quotes are aged by theirs"));
  }

  @Test
  void anOldDateDoesNotBeatASourceThatSendsNone() {
    addSource("a", new Headers.Builder().add("Date", hoursOn(-72)), null);
    addSource("b", new Headers.Builder(), null);
    assertThat(select().choices().getFirst().chosen()).get().returns("b", Candidate::source);
  }

  @Test
  void aDateThatNeverMovesOnIsAnOldReplyAndNoWrongClock() {
    addSource("a", new Headers.Builder().add("Date", Mock.NOW), null);
    select();
    now = now.plus(Duration.ofMinutes(10));
    assertThat(select().faults()).containsExactly("a failed: it repeats an old reply");
    now = now.plus(Duration.ofMinutes(30));
    assertThat(select().missing()).containsExactly("XBT");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      1791977400                         | GOOD
      1791977400.25                      | GOOD
      "1791977400000"                    | GOOD
      1791977400000000000                | GOOD
      "2026-10-14T13:30:00+02:00"        | GOOD
      "2026-10-14 11:30:00"              | GOOD
      "2026-10-14 11:30:00 UTC"          | GOOD
      "2026-10-14T06:30:00-0500"         | GOOD
      "Wed, 14 Oct 2026 11:30:00 GMT"    | GOOD
      "2026-10-14T11:30:00+02:00"        | STALE
      "2026-10-14"                       | STALE
      "9999-99-99"                       | STALE
      1e90                               | STALE
      "yesterday"                        | STALE
      null                               | STALE
      """)
  void readsAnOperatorsTimeInAnyUsualForm(String time, Status status) {
    addSource("a", new Headers.Builder(), time);
    assertThat(select().choices().getFirst().candidates())
        .singleElement()
        .returns(status, Candidate::status);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      kraken      | true  | {"result":{"BTC/USD":{"c":["100"],"b":["100.2"],"a":["100.3"],"t":[0,9]}}}
      kraken      | false | {"result":{"BTC/USD":{"c":["100"],"b":["99.9"],"a":["100.1"],"t":[0,0]}}}
      kraken      | false | {"result":{"BTC/USD":{"c":["100"],"b":["102"],"a":["103"],"t":[1,9]}}}
      kraken      | false | {"result":{"USD/JPY":{"c":["100"],"b":["97"],"a":["98"],"t":[1,9]}}}
      coinpaprika | false | [{"id":"btc-bitcoin","quotes":{"USD":{"price":1,"volume_24h":0.00000000}}}]
      coincap     | false | {"data":[{"id":"bitcoin","priceUsd":"1","volumeUsd24Hr":"0.0000"}]}
      """)
  void aMarketThatHasNoTradesOrHasLeftTheLastOneIsOld(String provider, boolean current, String body)
      throws SourceException {
    assertThat(mock.fetch(provider, 200, body).values())
        .singleElement()
        .returns(current ? Mock.NOW : Instant.EPOCH, Quote::time);
  }

  @Test
  void thursdaysCentralBankRatesLastUntilTheTuesdayAfterEaster() {
    Instant thursday = Instant.parse("2027-03-25T00:00:00Z");
    Freshness freshness = new Freshness(Duration.ofHours(1));
    Instant tuesday = Instant.parse("2027-03-30T18:00:00Z");
    assertThat(freshness.isFresh("EUR", mock.source("frankfurter"), thursday, tuesday)).isTrue();
    assertThat(freshness.isFresh("EUR", mock.source("fawazahmed0"), thursday, tuesday)).isFalse();
  }

  private void addSource(String name, Headers.Builder headers, String time) {
    mock.byPath.put(
        "/" + name,
        new MockResponse.Builder()
            .headers(headers.build())
            .body("{\"p\":100,\"t\":" + time + "}")
            .build());
    Provider own =
        new JsonPointers(
            name,
            Map.of(),
            Map.of("XBT", "/p"),
            Set.of(),
            Optional.ofNullable(time).map(_ -> "/t"));
    feeds.add(
        new Feed(
            new HttpSource(
                own,
                mock.server.url("/" + name).uri(),
                Optional.empty(),
                Map.of(),
                Optional.empty()),
            Optional.empty(),
            () -> now));
  }

  private Selection select() {
    Preferences preferences = Mock.defaultsFor(List.of("a", "b"));
    PriceOracle oracle = new PriceOracle(feeds, preferences, Optional.empty(), () -> now);
    oracle.refresh(List.of("XBT")).join();
    return oracle.select(List.of("XBT"), ChainEvidence.NONE);
  }

  private static Instant hoursOn(int hours) {
    return Mock.NOW.plus(Duration.ofHours(hours));
  }
}
