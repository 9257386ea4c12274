package pegminer.polling.provider;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import okhttp3.HttpUrl;
import okhttp3.Request;
import pegminer.polling.provider.Quota.Period;
import tools.jackson.databind.JsonNode;

/** The last trade of each pair, undated. All pairs are asked for: one unknown name fails a list. */
final class Kraken extends Provider {
  Kraken() {
    super("kraken", "https://api.kraken.com", Key.NONE, Cadence.LIVE, new Quota(1, Period.SECOND));
  }

  @Override
  public List<Request> requests(HttpUrl base, Collection<String> ids, Optional<String> key) {
    return List.of(get(base, "0/public/Ticker", "assetVersion", "1").build());
  }

  @Override
  public Optional<ReplyError> replyError(JsonNode reply) {
    JsonNode error = reply.at("/error/0");
    return codedIf(
        !error.isMissingNode(), error, "EGeneral:Too many requests", "EAPI:Rate limit exceeded");
  }

  @Override
  public Optional<ParsedQuote> read(JsonNode reply, String id) {
    JsonNode pair = reply.path("result").path(id);
    JsonNode lastTrade = pair.at("/c/0");
    return (id.startsWith("USD/") ? ParsedQuote.inverted(lastTrade) : ParsedQuote.direct(lastTrade))
        .map(r -> r.tradedBy(pair.at("/t/1")).tradedBy(pair.at("/v/1")))
        .map(r -> r.within(lastTrade, pair.at("/b/0"), pair.at("/a/0")));
  }
}
