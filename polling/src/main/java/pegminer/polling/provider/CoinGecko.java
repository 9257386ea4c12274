package pegminer.polling.provider;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import okhttp3.HttpUrl;
import okhttp3.Request;
import pegminer.polling.provider.Quota.Period;
import tools.jackson.databind.JsonNode;

/** Coins, direct. A demo key and a paid one go to different hosts, in different headers. */
final class CoinGecko extends Provider {
  CoinGecko() {
    super(
        "coingecko",
        "https://api.coingecko.com",
        Key.OPTIONAL,
        Cadence.LIVE,
        new Quota(5, Period.MINUTE));
  }

  @Override
  public Quota quota(boolean withKey) {
    return withKey ? Quota.monthly(10_000) : super.quota(false);
  }

  @Override
  public List<Request> requests(HttpUrl base, Collection<String> ids, Optional<String> key) {
    Request.Builder request =
        get(
            base,
            "api/v3/simple/price",
            "ids",
            String.join(",", ids),
            "vs_currencies",
            "usd",
            "include_last_updated_at",
            "true",
            "precision",
            "full");
    String header = base.host().startsWith("pro-api.") ? "x-cg-pro-api-key" : "x-cg-demo-api-key";
    key.ifPresent(value -> request.header(header, value));
    return List.of(request.build());
  }

  @Override
  public Optional<ReplyError> replyError(JsonNode reply) {
    JsonNode code = reply.at("/status/error_code");
    return codedIf(!code.isMissingNode(), code, "429");
  }

  @Override
  public Optional<ParsedQuote> read(JsonNode reply, String id) {
    return ParsedQuote.direct(reply.path(id).path("usd"))
        .map(r -> r.at(reply.path(id).path("last_updated_at")));
  }
}
