package pegminer.polling.provider;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import okhttp3.HttpUrl;
import okhttp3.Request;
import pegminer.polling.provider.Quota.Period;
import tools.jackson.databind.JsonNode;

/** Daily rates from a file on a CDN, inverted. */
final class Fawazahmed0 extends Provider {
  Fawazahmed0() {
    super(
        "fawazahmed0",
        "https://cdn.jsdelivr.net",
        Key.NONE,
        Cadence.DAILY,
        new Quota(1, Period.HOUR));
  }

  @Override
  public List<Request> requests(HttpUrl base, Collection<String> ids, Optional<String> key) {
    return List.of(
        get(base, "npm/@fawazahmed0/currency-api@latest/v1/currencies/usd.min.json").build());
  }

  @Override
  public Optional<ParsedQuote> read(JsonNode reply, String id) {
    return ParsedQuote.inverted(reply.path("usd").path(id.toLowerCase(Locale.ROOT)))
        .map(r -> r.at(reply.path("date")));
  }
}
