package pegminer.polling;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import okhttp3.HttpUrl;
import okhttp3.Request;
import tools.jackson.databind.JsonNode;

/** Currencies, metals and the larger coins, all as units for one dollar. */
final class Coinbase extends Provider {
  // Not EOS, which is the old token there, nor FCT or PEG, whose tickers other coins have taken.
  private static final Set<String> ASSETS =
      Set.of(
          """
          EUR JPY GBP CAD CHF INR SGD CNY HKD KRW BRL PHP MXN AUD NZD SEK NOK RUB ZAR TRY
          AED ARS TWD RWF KES UGX TZS BIF ETB NGN XAU XAG
          XBT ETH LTC XBC BNB XLM ADA DASH ZEC LINK ATOM BAT XTZ HBAR CRO ETC DOGE VET ALGO
          """
              .split("\\s+"));
  private static final Map<String, String> SYMBOLS = Map.of("XBT", "BTC", "XBC", "BCH");

  Coinbase() {
    super("coinbase", "https://api.coinbase.com");
  }

  @Override
  Set<String> assets() {
    return ASSETS;
  }

  @Override
  Request request(HttpUrl base, Optional<String> key) {
    HttpUrl url =
        base.newBuilder()
            .addPathSegments("v2/exchange-rates")
            .addQueryParameter("currency", "USD")
            .build();
    return new Request.Builder().url(url).build();
  }

  @Override
  Map<String, Price> read(JsonNode reply) throws IOException {
    JsonNode data = reply.path("data");
    if (!data.path("currency").asString("").equals("USD")) {
      throw new IOException("its reply holds no rates against USD");
    }
    Map<String, Price> prices = new HashMap<>();
    for (String asset : ASSETS) {
      Numbers.in(data.path("rates").path(SYMBOLS.getOrDefault(asset, asset)))
          .flatMap(Price::inverseOf)
          .ifPresent(price -> prices.put(asset, price));
    }
    return prices;
  }
}
