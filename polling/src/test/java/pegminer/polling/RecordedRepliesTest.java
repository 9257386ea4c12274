package pegminer.polling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Replies that other projects recorded from the providers, which are not ours to ship. */
class RecordedRepliesTest {
  private static final Path FOLDER = Path.of("../../shared/prices");

  @RegisterExtension final Mock mock = new Mock();

  @BeforeEach
  void needsTheRecordings() {
    assumeTrue(Files.isDirectory(FOLDER), "the providers' replies are not beside this checkout");
  }

  @ParameterizedTest
  @CsvSource({
    "coingecko, coingecko, 26, XBT, 8122.16, 2020-01-14T00:25:54Z",
    "coinmarketcap, coinmarketcap-v2-simple, 2, XBT, 63319.87926609, 2026-07-28T10:35:05Z",
    "coinpaprika, coinpaprika, 1, XBT, 18971.41529377, 2022-09-21T06:24:51Z",
    "kraken, kraken, 29, ADA, 0.144937, 2026-10-14T12:00:00Z",
    "goldapi, goldapi, 1, XAU, 4397.5, 2026-08-12T06:42:38Z",
    "frankfurter, frankfurter-v2, 31, ARS, 0.00066145, 2026-10-16T00:00:00Z",
    "fawazahmed0, fawazahmed0, 30, AED, 0.27229408, 2026-10-17T00:00:00Z",
    "openexchangerates, openexchangerates, 33, AED, 0.27226124, 2019-07-22T21:00:00Z",
    "apilayer, apilayer, 32, BIF, 0.00054025, 2019-07-22T20:51:06Z",
    "1forge, 1forge, 17, EUR, 1.17777, 2020-07-31T20:57:39.490Z",
    "coincap, coincap-v2, 24, XBT, 8187.01679699, 2020-01-14T00:29:29.824Z",
    "exchangeratesapi, exchangeratesapi, 1, EUR, 1.20555, 2021-04-23T09:54:03Z",
    "alternativeme, alternativeme, 20, XBT, 8120.24825444, 2020-01-13T17:25:01Z"
  })
  void successes(String provider, String file, int count, String asset, String price, Instant time)
      throws IOException {
    Map<String, Quote> quotes = mock.fetch(provider, 200, read(file));
    assertThat(quotes).hasSize(count).doesNotContainKeys("PEG", "FCT");
    assertThat(quotes.get(asset).price()).hasToString(price);
    assertThat(quotes.get(asset).time()).isEqualTo(time);
  }

  @ParameterizedTest
  @CsvSource({
    "coingecko, coingecko-error-429, 429",
    "coingecko, coingecko-2026, no prices",
    "coinmarketcap, coinmarketcap-v1, no prices",
    "coinpaprika, coinpaprika-error-limit, payment_required",
    "coinpaprika, coinpaprika-error-id, id not found",
    "kraken, kraken-error-pair, Unknown asset pair",
    "kraken, kraken-legacy-names, no prices",
    "coinbase, coinbase-error-token, invalid_token",
    "coinbase, coinbase-btc-base, against USD",
    "frankfurter, frankfurter-v1, no prices",
    "openexchangerates, openexchangerates-error-key, invalid_app_id",
    "openexchangerates, openexchangerates-error-not-allowed, not_allowed",
    "apilayer, apilayer-error-key, 101",
    "apilayer, apilayer-error-quota, 104",
    "apilayer, freeforexapi-wrong-shape, no prices",
    "1forge, 1forge-empty, no prices",
    "coincap, coincap-v2-deprecated, an error",
    "exchangeratesapi, exchangeratesapi-error-base, base_currency_access_restricted",
    "exchangeratesapi, exchangeratesapi-error-key, invalid_access_key",
    "exchangeratesapi, exchangeratesapi-error-missing-key, 101"
  })
  void failures(String provider, String file, String mention) {
    assertThatThrownBy(() -> mock.fetch(provider, 200, read(file)))
        .isInstanceOf(SourceException.class)
        .hasMessageContaining(mention);
  }

  private static String read(String file) throws IOException {
    return Files.readString(FOLDER.resolve(file + ".json"));
  }
}
