package pegminer.polling;

import static java.util.Map.entry;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import okhttp3.HttpUrl;
import okhttp3.Request;
import tools.jackson.databind.JsonNode;

/** Coins, by CoinGecko's own identifiers: tickers are not unique there. */
final class CoinGecko extends Provider {
  private static final Map<String, String> IDS =
      Map.ofEntries(
          entry("XBT", "bitcoin"),
          entry("ETH", "ethereum"),
          entry("LTC", "litecoin"),
          entry("RVN", "ravencoin"),
          entry("XBC", "bitcoin-cash"),
          entry("BNB", "binancecoin"),
          entry("XLM", "stellar"),
          entry("ADA", "cardano"),
          entry("XMR", "monero"),
          entry("DASH", "dash"),
          entry("ZEC", "zcash"),
          entry("DCR", "decred"),
          entry("EOS", "vaulta"),
          entry("LINK", "chainlink"),
          entry("ATOM", "cosmos"),
          entry("BAT", "basic-attention-token"),
          entry("XTZ", "tezos"),
          entry("HBAR", "hedera-hashgraph"),
          entry("NEO", "neo"),
          entry("CRO", "crypto-com-chain"),
          entry("ETC", "ethereum-classic"),
          entry("ONT", "ontology"),
          entry("DOGE", "dogecoin"),
          entry("VET", "vechain"),
          entry("HT", "huobi-token"),
          entry("ALGO", "algorand"),
          entry("DGB", "digibyte"));

  CoinGecko() {
    super("coingecko", "https://api.coingecko.com");
  }

  @Override
  Set<String> assets() {
    return IDS.keySet();
  }

  @Override
  Request request(HttpUrl base, Optional<String> key) {
    HttpUrl url =
        base.newBuilder()
            .addPathSegments("api/v3/simple/price")
            .addEncodedQueryParameter("ids", String.join(",", new TreeSet<>(IDS.values())))
            .addQueryParameter("vs_currencies", "usd")
            .addQueryParameter("precision", "full")
            .build();
    Request.Builder request = new Request.Builder().url(url);
    String header = base.host().startsWith("pro-api.") ? "x-cg-pro-api-key" : "x-cg-demo-api-key";
    key.ifPresent(value -> request.header(header, value));
    return request.build();
  }

  @Override
  Map<String, Price> read(JsonNode reply) {
    Map<String, Price> prices = new HashMap<>();
    IDS.forEach(
        (asset, id) ->
            Numbers.in(reply.path(id).path("usd"))
                .flatMap(Price::of)
                .ifPresent(p -> prices.put(asset, p)));
    return prices;
  }
}
