package pegminer.polling.provider;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import okhttp3.HttpUrl;
import okhttp3.Request;
import pegminer.polling.provider.Quota.Period;
import tools.jackson.databind.JsonNode;

/** Coins by CoinMarketCap's numbers, direct. Those ranked below the limit are silently left out. */
final class AlternativeMe extends Provider {
  AlternativeMe() {
    super(
        "alternativeme",
        "https://api.alternative.me",
        Key.NONE,
        Cadence.LIVE,
        new Quota(1, Period.MINUTE));
  }

  /** Assumed, since it goes by that provider's numbers. */
  @Override
  public String upstream() {
    return "coinmarketcap";
  }

  @Override
  public List<Request> requests(HttpUrl base, Collection<String> ids, Optional<String> key) {
    return List.of(get(base, "v2/ticker/", "convert", "USD", "limit", "1000").build());
  }

  @Override
  public Optional<ReplyError> replyError(JsonNode reply) {
    return codedIf(reply.path("metadata").hasNonNull("error"), reply.at("/metadata/error"));
  }

  @Override
  public Optional<ParsedQuote> read(JsonNode reply, String id) {
    JsonNode coin = reply.path("data").path(id);
    return ParsedQuote.direct(coin.at("/quotes/USD/price"))
        .map(r -> r.at(coin.path("last_updated")).tradedBy(coin.at("/quotes/USD/volume_24h")));
  }
}
