package pegminer.polling.provider;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import okhttp3.HttpUrl;
import okhttp3.Request;
import pegminer.polling.provider.Quota.Period;
import tools.jackson.databind.JsonNode;

/** Currencies, metals and the larger coins, undated, all as units for one dollar. */
final class Coinbase extends Provider {
  Coinbase() {
    super(
        "coinbase",
        "https://api.coinbase.com",
        Key.NONE,
        Cadence.LIVE,
        new Quota(10_000, Period.HOUR));
  }

  @Override
  public List<Request> requests(HttpUrl base, Collection<String> ids, Optional<String> key) {
    return List.of(get(base, "v2/exchange-rates", "currency", "USD").build());
  }

  @Override
  public Optional<ReplyError> replyError(JsonNode reply) {
    return codedIf(reply.has("errors"), reply.at("/errors/0/id"), "rate_limit_exceeded")
        .or(() -> unlessUsd(reply.at("/data/currency")));
  }

  @Override
  public Optional<ParsedQuote> read(JsonNode reply, String id) {
    return ParsedQuote.inverted(reply.at("/data/rates").path(id))
        .filter(_ -> unlessUsd(reply.at("/data/currency")).isEmpty());
  }
}
