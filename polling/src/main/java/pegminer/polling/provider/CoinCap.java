package pegminer.polling.provider;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import okhttp3.HttpUrl;
import okhttp3.Request;
import tools.jackson.databind.JsonNode;

/**
 * Coins, direct, dated by the reply. Its free plan is 500 credits, and a call costs at least one.
 */
final class CoinCap extends Provider {
  CoinCap() {
    super("coincap", "https://rest.coincap.io", Key.REQUIRED, Cadence.LIVE, Quota.monthly(500));
  }

  @Override
  public List<Request> requests(HttpUrl base, Collection<String> ids, Optional<String> key) {
    return List.of(
        get(base, "v3/assets", "ids", String.join(",", ids))
            .header("Authorization", "Bearer " + key.orElse(""))
            .build());
  }

  @Override
  public Optional<ReplyError> replyError(JsonNode reply) {
    return codedIf(reply.has("error") || reply.path("data").has("message"), reply.path("error"));
  }

  @Override
  public Optional<ParsedQuote> read(JsonNode reply, String id) {
    JsonNode coin = find(reply.path("data"), "id", id);
    return ParsedQuote.direct(coin.path("priceUsd"))
        .map(r -> r.at(reply.path("timestamp")).tradedBy(coin.path("volumeUsd24Hr")));
  }
}
