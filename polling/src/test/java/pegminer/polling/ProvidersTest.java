package pegminer.polling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import mockwebserver3.MockResponse;
import mockwebserver3.MockWebServer;
import mockwebserver3.RecordedRequest;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ProvidersTest {
  private final MockWebServer server = new MockWebServer();

  @BeforeEach
  void start() throws IOException {
    server.start(InetAddress.getLoopbackAddress(), 0);
  }

  @AfterEach
  void stop() {
    server.close();
  }

  @Test
  void coinGeckoIsAskedOnceByIdentifierAndQuotesDirectly() throws Exception {
    Map<String, Price> prices =
        fetch(
            new CoinGecko(),
            200,
            "{\"bitcoin\":{\"usd\":61234.123456785},\"vaulta\":{\"usd\":4e-1}}");
    assertThat(prices).hasSize(2);
    assertThat(prices.get("XBT")).hasToString("61234.12345679");
    assertThat(prices.get("EOS")).hasToString("0.4");
    RecordedRequest request = server.takeRequest();
    assertThat(request.getUrl().encodedPath()).isEqualTo("/api/v3/simple/price");
    assertThat(request.getUrl().queryParameter("ids")).contains("bitcoin,bitcoin-cash");
    assertThat(request.getHeaders().get("x-cg-demo-api-key")).isEqualTo("the-key");
  }

  @Test
  void coinbaseQuotesUnitsForADollar() throws Exception {
    Map<String, Price> prices =
        fetch(
            new Coinbase(), 200, coinbase("\"XAU\":\"0.0005\",\"BTC\":\"0.00002\",\"FCT\":\"3\""));
    assertThat(prices).containsOnlyKeys("XAU", "XBT");
    assertThat(prices.get("XAU")).hasToString("2000");
    assertThat(prices.get("XBT")).hasToString("50000");
    assertThat(server.takeRequest().getTarget()).isEqualTo("/v2/exchange-rates?currency=USD");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0",
        "-1",
        "null",
        "\"abc\"",
        "[]",
        "1e-30",
        "1e30",
        "1e999999999",
        "\"1e-999999999\""
      })
  void impossibleValuesAreNotPrices(String value) throws IOException {
    assertThat(fetch(new Coinbase(), 200, coinbase("\"EUR\":\"0.8\",\"JPY\":" + value)))
        .containsOnlyKeys("EUR");
    assertThat(
            fetch(new CoinGecko(), 200, "{\"dash\":{\"usd\":2},\"neo\":{\"usd\":" + value + "}}"))
        .containsOnlyKeys("DASH");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", "null", "[]", "<html>the-key", "{\"errors\":[{\"message\":\"the-key\"}]}"})
  void anotherShapeFailsTheSourceAndIsNotQuoted(String body) {
    for (Provider provider : Provider.all()) {
      for (int status : new int[] {200, 429}) {
        assertThatThrownBy(() -> fetch(provider, status, body))
            .isInstanceOf(IOException.class)
            .hasMessageNotContaining("the-key");
      }
    }
  }

  @Test
  void readsTheRecordedReplies() throws IOException {
    Path folder = Path.of("../../shared/prices");
    assumeTrue(Files.isDirectory(folder), "the providers' replies are not beside this checkout");
    Map<String, Price> coins =
        fetch(new CoinGecko(), 200, Files.readString(folder.resolve("coingecko.json")));
    assertThat(coins).hasSize(26).doesNotContainKeys("PEG", "FCT", "EOS");
    assertThat(coins.get("XBT")).hasToString("8122.16");
    String againstBitcoin = Files.readString(folder.resolve("coinbase-btc-base.json"));
    assertThatThrownBy(() -> fetch(new Coinbase(), 200, againstBitcoin))
        .hasMessageContaining("against USD");
  }

  private static String coinbase(String rates) {
    return "{\"data\":{\"currency\":\"USD\",\"rates\":{" + rates + "}}}";
  }

  private Map<String, Price> fetch(Provider provider, int status, String body) throws IOException {
    server.enqueue(new MockResponse.Builder().code(status).body(body).build());
    return provider.at(server.url("/").uri(), Optional.of("the-key")).fetch(Duration.ofSeconds(30));
  }
}
