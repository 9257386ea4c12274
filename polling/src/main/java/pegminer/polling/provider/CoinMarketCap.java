package pegminer.polling.provider;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import okhttp3.HttpUrl;
import okhttp3.Request;
import pegminer.polling.provider.Quota.Period;
import tools.jackson.databind.JsonNode;

/** Coins by number, direct. Without a key, the same API is under another path. */
final class CoinMarketCap extends Provider {
  CoinMarketCap() {
    super(
        "coinmarketcap",
        "https://pro-api.coinmarketcap.com",
        Key.OPTIONAL,
        Cadence.LIVE,
        new Quota(1, Period.MINUTE));
  }

  @Override
  public Quota quota(boolean withKey) {
    return withKey ? Quota.monthly(15_000) : super.quota(false);
  }

  @Override
  public List<Request> requests(HttpUrl base, Collection<String> ids, Optional<String> key) {
    String path = (key.isPresent() ? "" : "public-api/") + "v2/simple/price";
    Request.Builder request =
        get(
            base,
            path,
            "id",
            String.join(",", ids),
            "convert",
            "USD",
            "include_last_updated",
            "true");
    key.ifPresent(value -> request.header("X-CMC_PRO_API_KEY", value));
    return List.of(request.build());
  }

  @Override
  public Optional<ReplyError> replyError(JsonNode reply) {
    JsonNode code = reply.at("/status/error_code");
    return codedIf(!code.asString("0").equals("0"), code, "1008", "1009", "1010", "1011");
  }

  @Override
  public Optional<ParsedQuote> read(JsonNode reply, String id) {
    JsonNode quote = find(find(reply.path("data"), "id", id).path("quotes"), "symbol", "USD");
    return ParsedQuote.direct(quote.path("price")).map(r -> r.at(quote.path("last_updated")));
  }
}
