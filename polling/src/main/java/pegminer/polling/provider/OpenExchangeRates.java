package pegminer.polling.provider;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import okhttp3.HttpUrl;
import okhttp3.Request;
import tools.jackson.databind.JsonNode;

/** Hourly rates, inverted. */
final class OpenExchangeRates extends Provider {
  OpenExchangeRates() {
    super(
        "openexchangerates",
        "https://openexchangerates.org",
        Key.REQUIRED,
        Cadence.HOURLY,
        Quota.monthly(1_000));
  }

  @Override
  public List<Request> requests(HttpUrl base, Collection<String> ids, Optional<String> key) {
    return List.of(get(base, "api/latest.json", "app_id", key.orElse("")).build());
  }

  @Override
  public Optional<ReplyError> replyError(JsonNode reply) {
    return codedIf(reply.has("error"), reply.path("message"), "access_restricted")
        .or(() -> unlessUsd(reply.path("base")));
  }

  @Override
  public Optional<ParsedQuote> read(JsonNode reply, String id) {
    return ParsedQuote.inverted(reply.path("rates").path(id))
        .filter(_ -> unlessUsd(reply.path("base")).isEmpty())
        .map(r -> r.at(reply.path("timestamp")));
  }
}
