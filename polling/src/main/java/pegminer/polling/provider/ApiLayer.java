package pegminer.polling.provider;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import okhttp3.HttpUrl;
import okhttp3.Request;
import tools.jackson.databind.JsonNode;

/** currencylayer's rates, inverted; daily on the free plan. */
final class ApiLayer extends Provider {
  ApiLayer() {
    super(
        "apilayer",
        "https://api.currencylayer.com",
        Key.REQUIRED,
        Cadence.DAILY,
        Quota.monthly(100));
  }

  @Override
  public List<Request> requests(HttpUrl base, Collection<String> ids, Optional<String> key) {
    return List.of(get(base, "live", "access_key", key.orElse("")).build());
  }

  @Override
  public Optional<ReplyError> replyError(JsonNode reply) {
    return codedIf(reply.has("error"), reply.at("/error/code"), "104");
  }

  @Override
  public Optional<ParsedQuote> read(JsonNode reply, String id) {
    return ParsedQuote.inverted(reply.path("quotes").path("USD" + id))
        .map(r -> r.at(reply.path("timestamp")));
  }
}
