package pegminer.polling.provider;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import okhttp3.HttpUrl;
import okhttp3.Request;
import tools.jackson.databind.JsonNode;

/** Coins, direct, from the list of the top 2,000: asking for each would use up the quota. */
final class CoinPaprika extends Provider {
  CoinPaprika() {
    super(
        "coinpaprika",
        "https://api.coinpaprika.com",
        Key.NONE,
        Cadence.LIVE,
        Quota.monthly(20_000));
  }

  @Override
  public List<Request> requests(HttpUrl base, Collection<String> ids, Optional<String> key) {
    return List.of(get(base, "v1/tickers").build());
  }

  @Override
  public Optional<ReplyError> replyError(JsonNode reply) {
    return codedIf(
        reply.has("error"),
        reply.has("type") ? reply.get("type") : reply.path("error"),
        "payment_required");
  }

  @Override
  public Optional<ParsedQuote> read(JsonNode reply, String id) {
    JsonNode coin = find(reply, "id", id);
    return ParsedQuote.direct(coin.at("/quotes/USD/price"))
        .map(r -> r.at(coin.path("last_updated")).tradedBy(coin.at("/quotes/USD/volume_24h")));
  }
}
