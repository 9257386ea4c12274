package pegminer.devnet;

import static pegminer.devnet.JsonViews.object;

import java.math.BigDecimal;
import java.math.MathContext;
import java.net.URI;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import pegminer.devnet.Coins.Coin;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * The {@link SyntheticPrices} at the paths and in the formats of the providers that are used by
 * default.
 */
final class PriceFeed {
  private static final MathContext DIGITS = new MathContext(12);

  private final SyntheticPrices syntheticPrices;

  PriceFeed(SyntheticPrices syntheticPrices) {
    this.syntheticPrices = syntheticPrices;
  }

  /** Empty for a path that none of them has. */
  Optional<Response> answer(URI request) {
    JsonNode body =
        switch (request.getPath()) {
          case "/api/v3/simple/price" -> coinGecko(listIn(request, "ids"));
          case "/public-api/v2/simple/price" -> coinMarketCap(listIn(request, "id"));
          case "/v1/tickers" -> coinPaprika();
          case "/0/public/Ticker" -> kraken();
          case "/v2/exchange-rates" -> coinbase();
          case "/price/XAU" -> goldApi("XAU");
          case "/price/XAG" -> goldApi("XAG");
          case "/v2/rates" -> frankfurter();
          case "/npm/@fawazahmed0/currency-api@latest/v1/currencies/usd.min.json" -> fawazahmed0();
          default -> null;
        };
    return Optional.ofNullable(body).map(json -> new Response(200, Response.JSON, json.toString()));
  }

  private JsonNode coinGecko(List<String> ids) {
    ObjectNode reply = object();
    for (Coin coin : Coins.ALL) {
      if (ids.contains(coin.coinGecko())) {
        reply
            .putObject(coin.coinGecko())
            .put("usd", dollars(coin.asset()))
            .put("last_updated_at", syntheticPrices.now().getEpochSecond());
      }
    }
    return reply;
  }

  private JsonNode coinMarketCap(List<String> ids) {
    ObjectNode reply = object();
    ArrayNode data = reply.putArray("data");
    for (Coin coin : Coins.ALL) {
      if (ids.contains(Integer.toString(coin.coinMarketCap()))) {
        data.addObject()
            .put("id", coin.coinMarketCap())
            .put("symbol", coin.symbol())
            .putArray("quotes")
            .addObject()
            .put("symbol", "USD")
            .put("price", dollars(coin.asset()))
            .put("last_updated", syntheticPrices.now().toString());
      }
    }
    reply.putObject("status").put("error_code", "0");
    return reply;
  }

  private JsonNode coinPaprika() {
    ArrayNode reply = object().arrayNode();
    for (Coin coin : Coins.ALL) {
      reply
          .addObject()
          .put("id", coin.coinPaprika())
          .put("last_updated", syntheticPrices.now().toString())
          .putObject("quotes")
          .putObject("USD")
          .put("price", dollars(coin.asset()));
    }
    return reply;
  }

  private JsonNode kraken() {
    ObjectNode reply = object();
    reply.putArray("error");
    ObjectNode pairs = reply.putObject("result");
    Coins.ALL.forEach(coin -> lastTrade(pairs, coin.symbol() + "/USD", dollars(coin.asset())));
    List.of("EUR", "GBP", "AUD").forEach(code -> lastTrade(pairs, code + "/USD", dollars(code)));
    List.of("CAD", "CHF", "JPY").forEach(code -> lastTrade(pairs, "USD/" + code, perDollar(code)));
    return reply;
  }

  private static void lastTrade(ObjectNode pairs, String pair, BigDecimal price) {
    ObjectNode ticker = pairs.putObject(pair);
    for (String field : List.of("a", "b", "c")) {
      ticker.putArray(field).add(price.toPlainString()).add("1.00000000");
    }
    ticker.putArray("t").add(100).add(200);
  }

  private JsonNode coinbase() {
    ObjectNode reply = object();
    ObjectNode rates =
        reply.putObject("data").put("currency", "USD").putObject("rates").put("USD", "1.0");
    money().forEach(code -> rates.put(code, perDollar(code).toPlainString()));
    Coins.ALL.forEach(coin -> rates.put(coin.symbol(), perDollar(coin.asset()).toPlainString()));
    return reply;
  }

  private JsonNode goldApi(String metal) {
    return object()
        .put("currency", "USD")
        .put("symbol", metal)
        .put("price", dollars(metal))
        .put("updatedAt", syntheticPrices.now().toString());
  }

  private JsonNode frankfurter() {
    ArrayNode reply = object().arrayNode();
    money()
        .forEach(
            code ->
                reply
                    .addObject()
                    .put("date", today())
                    .put("base", "USD")
                    .put("quote", code)
                    .put("rate", perDollar(code)));
    return reply;
  }

  private JsonNode fawazahmed0() {
    ObjectNode reply = object().put("date", today());
    ObjectNode rates = reply.putObject("usd");
    money().forEach(code -> rates.put(code.toLowerCase(Locale.ROOT), perDollar(code)));
    return reply;
  }

  /** The currencies and metals. */
  private Stream<String> money() {
    return syntheticPrices.traded().stream().filter(asset -> !Coins.includes(asset));
  }

  private BigDecimal dollars(String asset) {
    return new BigDecimal(syntheticPrices.dollars(asset), DIGITS);
  }

  private BigDecimal perDollar(String asset) {
    return new BigDecimal(1 / syntheticPrices.dollars(asset), DIGITS);
  }

  private String today() {
    return LocalDate.ofInstant(syntheticPrices.now(), ZoneOffset.UTC).toString();
  }

  private static List<String> listIn(URI request, String parameter) {
    return Stream.ofNullable(request.getQuery())
        .flatMap(query -> Stream.of(query.split("&")))
        .filter(pair -> pair.startsWith(parameter + "="))
        .flatMap(pair -> Stream.of(pair.substring(parameter.length() + 1).split(",")))
        .toList();
  }
}
