package pegminer.polling;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import mockwebserver3.MockResponse;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each poll is by a new feed, as if the miner had been restarted in between. */
class FeedTest {
  private static final MockResponse RATES =
      new MockResponse.Builder().body("{\"base\":\"USD\",\"rates\":{\"EUR\":0.5}}").build();

  @RegisterExtension final Mock mock = new Mock();
  @TempDir Path folder;
  private volatile Instant now = Mock.NOW;

  @Test
  void aThousandCallsAMonthAreMadeToLast() {
    mock.reply = RATES;
    for (int block = 0; block < 144; block++) {
      SourceState state = pollAfter("openexchangerates", Duration.ofMinutes(10));
      assertThat(state.isCurrent(state.quotes().get("EUR"))).isTrue();
    }
    assertThat(mock.server.getRequestCount() * 31).isBetween(850, 1000);
  }

  @ParameterizedTest
  @CsvSource({
    "429, 600, 600",
    "503, 'Wed, 14 Oct 2026 12:20:00 GMT', 1200",
    "429, soon, 300",
    "402, '', 3600"
  })
  void leavesAProviderAloneForAsLongAsItAsks(int status, String retryAfter, int seconds) {
    mock.reply =
        new MockResponse.Builder().code(status).addHeader("Retry-After", retryAfter).build();
    pollAfter("kraken", Duration.ZERO);
    pollAfter("kraken", Duration.ofSeconds(seconds - 1));
    assertThat(mock.server.getRequestCount()).isOne();
    pollAfter("kraken", Duration.ofSeconds(1));
    assertThat(mock.server.getRequestCount()).isEqualTo(2);
  }

  @Test
  void aPauseUntilADateIsMeasuredOnTheProvidersClock() {
    mock.reply =
        new MockResponse.Builder()
            .code(429)
            .addHeader("Date", "Wed, 14 Oct 2026 17:00:00 GMT")
            .addHeader("Retry-After", "Wed, 14 Oct 2026 17:01:00 GMT")
            .build();
    assertThat(pollAfter("kraken", Duration.ZERO).quietUntil()).isEqualTo(now.plusSeconds(60));
  }

  @Test
  void aTradeThatTheMarketHasLeftDoesNotDisplaceTheLastGoodOne() {
    mock.reply = Mock.json("{\"result\":{\"BTC/USD\":{\"c\":[5]}}}");
    pollAfter("kraken", Duration.ZERO);
    mock.reply = Mock.json("{\"result\":{\"BTC/USD\":{\"c\":[4],\"b\":[5]}}}");
    SourceState state = pollAfter("kraken", Duration.ofMinutes(10));
    assertThat(state.quotes().get("XBT"))
        .returns(false, state::isCurrent)
        .extracting(Quote::price)
        .hasToString("5");
  }

  @Test
  void aRefusalIsHonouredEvenIfItsBodyIsUnreadable() {
    mock.reply =
        new MockResponse.Builder()
            .code(429)
            .addHeader("Retry-After", 60)
            .addHeader("Content-Encoding", "gzip")
            .body("not gzip at all")
            .build();
    assertThat(pollAfter("kraken", Duration.ZERO).quietUntil()).isEqualTo(now.plusSeconds(60));
  }

  @Test
  void aCallThatNeverArrivedIsNotCounted() {
    HttpSource source = mock.source("apilayer");
    mock.server.close();
    Feed feed = new Feed(source, Optional.empty(), () -> now);
    feed.refresh(Duration.ofMinutes(1)).join();
    assertThat(feed.state().failure()).contains("it cannot be connected to");
    assertThat(feed.state().counted()).isEqualTo(Instant.EPOCH);
  }

  @Test
  void theStoredStateHoldsNoKeyAndDamageToItCostsOneCall() throws IOException {
    mock.reply = RATES;
    pollAfter("openexchangerates", Duration.ZERO);
    Path file = folder.resolve(folder.toFile().list()[0]);
    assertThat(file + Files.readString(file)).doesNotContain(Mock.KEY);
    Files.writeString(file, "{\"quotes\":{\"EUR\":7}}");
    assertThat(pollAfter("openexchangerates", Duration.ZERO).quotes()).containsOnlyKeys("EUR");
    assertThat(mock.server.getRequestCount()).isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      kraken        | XBT | Unknown asset pair | false | {"error":["EQuery:Unknown asset pair"],"result":{"BTC/USD":{"c":["5"]}}}
      coinmarketcap | XBT | 1010               | true  | {"status":{"error_code":"1010"},"data":[{"id":1,"quotes":[{"symbol":"USD","price":5}]}]}
      coinbase      | EUR | not_found          | false | {"errors":[{"id":"not_found"}],"data":{"currency":"USD","rates":{"EUR":"0.2"}}}
      """)
  void pricesBesideAnErrorAreKeptAndTheErrorIsTold(
      String provider, String asset, String error, boolean backsOff, String body) {
    mock.reply = Mock.json(body);
    pollAfter(provider, Duration.ZERO);
    Feed feed = new Feed(mock.source(provider), Optional.of(folder), () -> now);
    assertThat(feed.state().quotes().get(asset))
        .matches(feed.state()::isCurrent)
        .extracting(Quote::price)
        .hasToString("5");
    assertThat(feed.faults()).singleElement().asString().contains("failed in part", error);
    assertThat(feed.state().quietUntil().isAfter(now)).isEqualTo(backsOff);
  }

  @ParameterizedTest
  @CsvSource({"XAG, XAU", "XAU, XAG"})
  void oneMetalIsKeptWhenTheRequestForTheOtherFails(String good, String bad) {
    mock.byPath.put("/price/" + good, Mock.json("{\"symbol\":\"" + good + "\",\"price\":5}"));
    mock.byPath.put("/price/" + bad, new MockResponse.Builder().code(404).build());
    SourceState state = pollAfter("goldapi", Duration.ZERO);
    assertThat(state.quotes()).containsOnlyKeys(good);
    assertThat(state.partialFailure()).contains("it answered HTTP 404");
  }

  @Test
  void noFurtherRequestFollowsOneThatIsToldToWait() {
    mock.reply = new MockResponse.Builder().code(429).build();
    pollAfter("goldapi", Duration.ZERO);
    assertThat(mock.server.getRequestCount()).isOne();
  }

  @Test
  void editingTheIdentifiersKeepsTheQuotaAndTheQuotesThatItDoesNotTouch() {
    mock.reply = Mock.json("{\"bitcoin\":{\"usd\":4},\"dash\":{\"usd\":2},\"other\":{\"usd\":3}}");
    pollAfter("coingecko", Duration.ZERO);
    HttpSource edited = coinGecko(Mock.KEY, Map.of("DASH", "other"));
    assertThat(pollAfter(edited, Duration.ofMinutes(1)).quotes()).containsOnlyKeys("XBT");
    assertThat(mock.server.getRequestCount()).isOne();
    assertThat(pollAfter(edited, Duration.ofMinutes(4)).quotes().get("DASH").price())
        .hasToString("3");
  }

  @Test
  void anotherKeyHasAQuotaOfItsOwn() {
    mock.reply = new MockResponse.Builder().code(402).build();
    pollAfter("coingecko", Duration.ZERO);
    pollAfter(coinGecko("another", Map.of()), Duration.ofSeconds(1));
    assertThat(mock.server.getRequestCount()).isEqualTo(2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"format-1", "format-2"})
  void opensTheStateOfEveryRelease(String format) {
    HttpSource source =
        new HttpSource(
            Mock.provider("openexchangerates"),
            URI.create("http://127.0.0.1:18099"),
            Optional.of(Mock.KEY),
            Map.of(),
            Optional.empty());
    SourceState state =
        new Feed(source, Optional.of(Path.of("../testdata/prices", format)), () -> now).state();
    assertThat(state.quotes().get("EUR"))
        .matches(state::isCurrent)
        .extracting(Quote::price)
        .hasToString("1.25");
    assertThat(state.counted()).isAfter(Mock.NOW);
  }

  private HttpSource coinGecko(String key, Map<String, String> ids) {
    return new HttpSource(
        Mock.provider("coingecko"),
        mock.server.url("/").uri(),
        Optional.of(key),
        ids,
        Optional.empty());
  }

  private SourceState pollAfter(String provider, Duration wait) {
    return pollAfter(mock.source(provider), wait);
  }

  private SourceState pollAfter(HttpSource source, Duration wait) {
    now = now.plus(wait);
    Feed feed = new Feed(source, Optional.of(folder), () -> now);
    feed.refresh(Duration.ofMinutes(1)).join();
    return feed.state();
  }
}
