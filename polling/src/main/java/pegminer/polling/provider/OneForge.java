package pegminer.polling.provider;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import okhttp3.HttpUrl;
import okhttp3.Request;
import pegminer.polling.provider.Quota.Period;
import tools.jackson.databind.JsonNode;

/** Currencies and metals against the dollar, direct. */
final class OneForge extends Provider {
  OneForge() {
    super(
        "1forge", "https://api.1forge.com", Key.REQUIRED, Cadence.LIVE, new Quota(100, Period.DAY));
  }

  @Override
  public List<Request> requests(HttpUrl base, Collection<String> ids, Optional<String> key) {
    String pairs = String.join("/USD,", ids) + "/USD";
    return List.of(get(base, "quotes", "pairs", pairs, "api_key", key.orElse("")).build());
  }

  @Override
  public Optional<ReplyError> replyError(JsonNode reply) {
    return codedIf(reply.has("error"), reply.path("message"));
  }

  @Override
  public Optional<ParsedQuote> read(JsonNode reply, String id) {
    JsonNode pair = find(reply, "s", id + "/USD");
    return ParsedQuote.direct(pair.path("p"))
        .map(r -> r.at(pair.path("t")).within(pair.path("p"), pair.path("b"), pair.path("a")));
  }
}
