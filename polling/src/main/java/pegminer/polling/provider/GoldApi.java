package pegminer.polling.provider;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import okhttp3.HttpUrl;
import okhttp3.Request;
import tools.jackson.databind.JsonNode;

/** Metals by the troy ounce, direct. It takes one request for each. */
final class GoldApi extends Provider {
  GoldApi() {
    super("goldapi", "https://api.gold-api.com", Key.NONE, Cadence.LIVE, Quota.POLITE);
  }

  @Override
  public List<Request> requests(HttpUrl base, Collection<String> ids, Optional<String> key) {
    return ids.stream().map(id -> get(base, "price/" + id).build()).toList();
  }

  @Override
  public Optional<ReplyError> replyError(JsonNode reply) {
    return reply.has("currency") ? unlessUsd(reply.get("currency")) : Optional.empty();
  }

  @Override
  public Optional<ParsedQuote> read(JsonNode reply, String id) {
    return ParsedQuote.direct(reply.path("price"))
        .filter(_ -> reply.path("symbol").asString("").equals(id) && replyError(reply).isEmpty())
        .map(r -> r.at(reply.path("updatedAt")));
  }
}
