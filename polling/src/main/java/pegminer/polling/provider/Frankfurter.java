package pegminer.polling.provider;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import okhttp3.HttpUrl;
import okhttp3.Request;
import pegminer.polling.provider.Quota.Period;
import tools.jackson.databind.JsonNode;

/** Central banks' daily rates, inverted. All are asked for: one unknown code fails a list. */
final class Frankfurter extends Provider {
  Frankfurter() {
    super(
        "frankfurter",
        "https://api.frankfurter.dev",
        Key.NONE,
        Cadence.DAILY,
        new Quota(1, Period.HOUR));
  }

  @Override
  public TradingCalendar calendar(String asset) {
    return TradingCalendar.TARGET;
  }

  @Override
  public List<Request> requests(HttpUrl base, Collection<String> ids, Optional<String> key) {
    return List.of(get(base, "v2/rates", "base", "USD").build());
  }

  @Override
  public Optional<ParsedQuote> read(JsonNode reply, String id) {
    JsonNode row = find(reply, "quote", id);
    return ParsedQuote.inverted(row.path("rate"))
        .filter(_ -> unlessUsd(row.path("base")).isEmpty())
        .map(r -> r.at(row.path("date")));
  }
}
