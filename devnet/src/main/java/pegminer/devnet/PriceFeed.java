package pegminer.devnet;

import static java.util.Map.entry;

import java.math.BigDecimal;
import java.math.MathContext;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import tools.jackson.databind.node.ObjectNode;

/** The {@link Market} at CoinGecko's and Coinbase's paths, in their formats. */
final class PriceFeed {
  private static final MathContext DIGITS = new MathContext(12);
  private static final Map<String, String> COINBASE_SYMBOLS = Map.of("XBT", "BTC", "XBC", "BCH");
  private static final Map<String, String> COINGECKO_ASSETS =
      Map.ofEntries(
          entry("algorand", "ALGO"),
          entry("basic-attention-token", "BAT"),
          entry("binancecoin", "BNB"),
          entry("bitcoin", "XBT"),
          entry("bitcoin-cash", "XBC"),
          entry("cardano", "ADA"),
          entry("chainlink", "LINK"),
          entry("cosmos", "ATOM"),
          entry("crypto-com-chain", "CRO"),
          entry("dash", "DASH"),
          entry("decred", "DCR"),
          entry("digibyte", "DGB"),
          entry("dogecoin", "DOGE"),
          entry("ethereum", "ETH"),
          entry("ethereum-classic", "ETC"),
          entry("hedera-hashgraph", "HBAR"),
          entry("huobi-token", "HT"),
          entry("litecoin", "LTC"),
          entry("monero", "XMR"),
          entry("neo", "NEO"),
          entry("ontology", "ONT"),
          entry("ravencoin", "RVN"),
          entry("stellar", "XLM"),
          entry("tezos", "XTZ"),
          entry("vaulta", "EOS"),
          entry("vechain", "VET"),
          entry("zcash", "ZEC"));

  private final Market market;

  PriceFeed(Market market) {
    this.market = market;
  }

  /** Empty for a path that no provider has. */
  Optional<Reply> answer(URI request) {
    Optional<ObjectNode> body =
        switch (request.getPath()) {
          case "/api/v3/simple/price" -> Optional.of(coinGecko(listIn(request, "ids")));
          case "/v2/exchange-rates" -> Optional.of(coinbase());
          default -> Optional.empty();
        };
    return body.map(json -> new Reply(200, Reply.JSON, json.toString()));
  }

  private ObjectNode coinGecko(List<String> ids) {
    ObjectNode reply = Views.object();
    for (String id : ids) {
      String asset = COINGECKO_ASSETS.get(id);
      if (asset != null) {
        reply
            .putObject(id)
            .put("usd", new BigDecimal(market.dollars(asset), DIGITS))
            .put("last_updated_at", market.nowInSeconds());
      }
    }
    return reply;
  }

  private ObjectNode coinbase() {
    ObjectNode reply = Views.object();
    ObjectNode rates =
        reply.putObject("data").put("currency", "USD").putObject("rates").put("USD", "1.0");
    for (String asset : market.traded()) {
      rates.put(
          COINBASE_SYMBOLS.getOrDefault(asset, asset),
          new BigDecimal(1 / market.dollars(asset), DIGITS).toPlainString());
    }
    return reply;
  }

  private static List<String> listIn(URI request, String parameter) {
    return Stream.ofNullable(request.getQuery())
        .flatMap(query -> Stream.of(query.split("&")))
        .filter(pair -> pair.startsWith(parameter + "="))
        .flatMap(pair -> Stream.of(pair.substring(parameter.length() + 1).split(",")))
        .toList();
  }
}
