package pegminer.polling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import mockwebserver3.MockResponse;
import mockwebserver3.RecordedRequest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pegminer.polling.provider.JsonPointers;
import pegminer.polling.provider.Provider;

class ProvidersTest {
  @RegisterExtension final Mock mock = new Mock();

  /** Every reply means 2,000 dollars, whichever way round its provider puts that. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          coingecko         | XBT | 11:00 | /api/v3/simple/price?ids=algorand,.*x-cg-demo-api-key: the-key | {"bitcoin":{"usd":2e3,"last_updated_at":1791975600}}
          coinmarketcap     | XBT | 11:00 | /v2/simple/price?id=1,.*X-CMC_PRO_API_KEY: the-key | {"data":[{"id":9,"symbol":"BTC","quotes":[{"symbol":"USD","price":1}]},{"id":1,"quotes":[{"symbol":"USD","price":2000,"last_updated":"2026-10-14T11:00:00.000Z"}]}],"status":{"error_code":0}}
          coinpaprika       | XBT | 11:00 | /v1/tickers                                | [{"id":"btc-bitcoin","last_updated":"2026-10-14T11:00:00Z","quotes":{"USD":{"price":2000}}}]
          kraken            | EOS | 12:00 | /0/public/Ticker?assetVersion=1            | {"error":[],"result":{"A/USD":{"c":["2000.0","1"]}}}
          kraken            | CHF | 12:00 | /0/public/Ticker?assetVersion=1            | {"error":[],"result":{"USD/CHF":{"c":["0.0005","1"]}}}
          coinbase          | XAU | 12:00 | /v2/exchange-rates?currency=USD            | {"data":{"currency":"USD","rates":{"XAU":"0.0005","FCT":"3","EOS":"3"}}}
          goldapi           | XAG | 11:00 | /price/XAG                                 | {"currency":"USD","symbol":"XAG","price":2000,"updatedAt":"2026-10-14T11:00:00Z"}
          frankfurter       | EUR | 00:00 | /v2/rates?base=USD                         | [{"date":"2026-10-14","base":"USD","quote":"EUR","rate":0.0005},{"base":"USD","quote":"XAU","rate":1},{"base":"EUR","quote":"GBP","rate":1}]
          fawazahmed0       | XAU | 00:00 | /npm/@fawazahmed0/currency-api@latest/v1/currencies/usd.min.json | {"date":"2026-10-14","usd":{"xau":0.0005}}
          openexchangerates | XAU | 11:00 | /api/latest.json?app_id=the-key            | {"timestamp":1791975600,"base":"USD","rates":{"XAU":0.0005}}
          apilayer          | XAU | 11:00 | /live?access_key=the-key                   | {"success":true,"timestamp":1791975600,"quotes":{"USDXAU":0.0005,"EURXAG":1}}
          1forge            | XAU | 11:00 | /quotes?pairs=AUD/USD,.*&api_key=the-key   | [{"s":"XAU/USD","p":2000,"t":1791975600000}]
          1forge            | XAU | 11:00 | /quotes?pairs=AUD/USD,.*&api_key=the-key   | [{"s":"XAU/USD","p":2000,"t":1791975600}]
          coincap           | BNB | 11:00 | /v3/assets?ids=.*Authorization: Bearer the-key | {"data":[{"id":"binance-coin","priceUsd":"2000.00"}],"timestamp":1791975600000}
          exchangeratesapi  | EUR | 11:00 | /v1/latest?access_key=the-key              | {"timestamp":1791975600,"base":"EUR","rates":{"USD":2000}}
          exchangeratesapi  | XAU | 11:00 | /v1/latest?access_key=the-key              | {"timestamp":1791975600,"base":"XYZ","rates":{"USD":1.2,"XAU":0.0006}}
          alternativeme     | ETH | 11:00 | /v2/ticker/?convert=USD                    | {"data":{"1027":{"quotes":{"USD":{"price":2000}},"last_updated":1791975600}},"metadata":{"error":null}}
          """)
  void readsDirectionTimeAndIdentifier(
      String provider, String asset, String time, String request, String body) throws Exception {
    Map<String, Quote> quotes = mock.fetch(provider, 200, body);

    assertThat(quotes).containsOnlyKeys(asset);
    assertThat(quotes.get(asset).price()).hasToString("2000");
    assertThat(quotes.get(asset).time()).isEqualTo(Instant.parse("2026-10-14T" + time + ":00Z"));
    RecordedRequest sent = mock.server.takeRequest();
    StringBuilder whole = new StringBuilder(sent.getTarget());
    sent.getHeaders()
        .forEach(
            header ->
                whole
                    .append(' ')
                    .append(header.getFirst())
                    .append(": ")
                    .append(header.getSecond()));
    assertThat(whole).matches(request.replace("?", "\\?") + ".*");
    assertThat(sent.getHeaders().values("Accept")).containsExactly("application/json");
    assertThat(sent.getHeaders().get("User-Agent")).startsWith("pegminer");
    assertThat(mock.server.getRequestCount()).isEqualTo(provider.equals("goldapi") ? 2 : 1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          coingecko         | true  | 429             | {"status":{"error_code":429}}
          coinmarketcap     | true  | 1010            | {"status":{"error_code":"1010"},"data":[]}
          coinmarketcap     | false | 1001            | {"status":{"error_code":1001}}
          coinpaprika       | true  | payment_required | {"type":"payment_required","error":"a long story"}
          kraken            | false | EQuery          | {"error":["EQuery:Unknown asset pair"]}
          coinbase          | false | invalid_token   | {"errors":[{"id":"invalid_token"}]}
          coinbase          | false | rate            | {"errors":[{"id":"rate"}],"data":{"currency":"BTC","rates":{"EUR":"9"}}}
          coinbase          | false | against USD     | {"data":{"currency":"BTC","rates":{"EUR":"9"}}}
          goldapi           | false | against USD     | {"currency":"EUR","symbol":"XAU","price":9}
          frankfurter       | false | no prices       | {"message":"not found"}
          fawazahmed0       | false | no prices       | {"date":"2026-10-14","eur":{"xau":9}}
          openexchangerates | false | invalid_app_id  | {"error":true,"message":"invalid_app_id"}
          openexchangerates | false | against USD     | {"base":"EUR","rates":{"GBP":9}}
          apilayer          | true  | 104             | {"success":false,"error":{"code":104}}
          1forge            | false | an error        | {"error":true,"message":"bad key the-key"}
          coincap           | false | an error        | {"data":{"message":"retired"}}
          exchangeratesapi  | false | invalid_access_key | {"error":{"code":"invalid_access_key"}}
          alternativeme     | false | down            | {"data":{},"metadata":{"error":"down"}}
          """)
  void recognisesErrorsThatComeWithHttp200(
      String provider, boolean overQuota, String mention, String body) {
    SourceException failure =
        catchThrowableOfType(SourceException.class, () -> mock.fetch(provider, 200, body));
    assertThat(failure).hasMessageContaining(mention).hasMessageNotContaining(Mock.KEY);
    assertThat(failure.backOff().isPresent()).isEqualTo(overQuota);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "null",
        "[]",
        "7",
        "[null,[]]",
        "<html>the-key",
        "{\"error\":\"the-key\",\"data\":null}"
      })
  void anotherShapeFailsEveryProviderAndNeverShowsTheKey(String body) {
    for (Provider provider : Provider.all()) {
      assertThatThrownBy(
              () -> mock.fetch(provider.name(), body.length() % 2 == 0 ? 200 : 500, body))
          .isInstanceOf(SourceException.class)
          .hasMessageNotContaining(Mock.KEY);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0",
        "-1",
        "null",
        "true",
        "\"abc\"",
        "\"NaN\"",
        "[]",
        "1e-30",
        "1e30",
        "1e999999999",
        "\"1e-999999999\""
      })
  void impossibleValuesAreNotQuotes(String value) throws SourceException {
    assertThat(mock.fetch("fawazahmed0", 200, "{\"usd\":{\"eur\":0.8,\"jpy\":" + value + "}}"))
        .containsOnlyKeys("EUR");
    assertThat(
            mock.fetch("coingecko", 200, "{\"dash\":{\"usd\":2},\"neo\":{\"usd\":" + value + "}}"))
        .containsOnlyKeys("DASH");
  }

  @Test
  void roundsToEightPlacesInDecimal() throws SourceException {
    assertThat(
            mock.fetch("coingecko", 200, "{\"dash\":{\"usd\":91234567890.123456785}}")
                .get("DASH")
                .price())
        .hasToString("91234567890.12345679");
  }

  @Test
  void refusesRepliesThatAreTooLargeOrTooDeep() {
    assertThatThrownBy(() -> mock.fetch("kraken", 200, " ".repeat(9 << 20)))
        .hasMessageContaining("8 MiB");
    assertThatThrownBy(() -> mock.fetch("kraken", 200, "[".repeat(40) + "]".repeat(40)))
        .hasMessageContaining("too deep");
  }

  @Test
  void takesAReplyAsLargeAsCoinPaprikasRealOne() throws SourceException {
    String fields = "\"a_field_of_some_length\":1234.5678,".repeat(30);
    String coins = ("{" + fields + "\"id\":\"other\"},").repeat(3000);
    assertThat(
            mock.fetch(
                "coinpaprika",
                200,
                "[" + coins + "{\"id\":\"neo-neo\",\"quotes\":{\"USD\":{\"price\":1}}}]"))
        .containsOnlyKeys("NEO");
  }

  @Test
  void givesUpOnASourceThatHangs() {
    mock.reply =
        new MockResponse.Builder()
            .onResponseStart(mockwebserver3.SocketEffect.Stall.INSTANCE)
            .build();
    assertThatThrownBy(() -> mock.source("kraken").fetch(Mock.NOW, Duration.ofMillis(50)))
        .hasMessageContaining("in time");
  }

  @Test
  void identifiersCanBeChangedAddedAndDropped() throws Exception {
    mock.reply =
        new MockResponse.Builder().body("{\"pegnet\":{\"usd\":3},\"bitcoin\":{\"usd\":4}}").build();
    HttpSource source =
        new HttpSource(
            Mock.provider("coingecko"),
            mock.server.url("/").uri(),
            Optional.empty(),
            Map.of("PEG", "pegnet", "XBT", ""),
            Optional.empty());
    assertThat(source.fetch(Mock.NOW, Duration.ofMinutes(1)).quotes()).containsOnlyKeys("PEG");
    assertThat(mock.server.takeRequest().getUrl().queryParameter("ids").split(",", -1))
        .contains("pegnet")
        .doesNotContain("bitcoin");
  }

  @Test
  void anOperatorsOwnSourceNeedsNoCode() throws Exception {
    mock.reply = new MockResponse.Builder().body("{\"rows\":[{\"p\":\"3\"},{\"p\":0.25}]}").build();
    Provider own =
        new JsonPointers(
            "own",
            Map.of("x-token", "t", "user-agent", "mine"),
            Map.of("PEG", "/rows/0/p", "FCT", "/rows/1/p"),
            Set.of("FCT"),
            Optional.empty());
    Map<String, Quote> quotes =
        new HttpSource(
                own, mock.server.url("/p?x=1").uri(), Optional.empty(), Map.of(), Optional.empty())
            .fetch(Mock.NOW, Duration.ofMinutes(1))
            .quotes();
    assertThat(List.of("PEG", "FCT"))
        .map(asset -> quotes.get(asset).price().toString())
        .containsExactly("3", "4");
    assertThat(mock.server.takeRequest())
        .returns("/p?x=1", RecordedRequest::getTarget)
        .returns("t", r -> r.getHeaders().get("x-token"))
        .returns(List.of("mine"), r -> r.getHeaders().values("User-Agent"));
  }

  @Test
  void allFourteenAreOnHttpsAndNoneKnowsPegOrFct() {
    assertThat(Provider.all())
        .hasSize(14)
        .allSatisfy(provider -> assertThat(provider.defaultUrl()).hasScheme("https"))
        .allSatisfy(
            provider ->
                assertThat(provider.identifiers()).isNotEmpty().doesNotContainKeys("PEG", "FCT"));
  }
}
