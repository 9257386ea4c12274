package pegminer.polling.provider;

import java.math.BigDecimal;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import okhttp3.HttpUrl;
import okhttp3.Request;
import tools.jackson.databind.JsonNode;

/** Daily rates against the euro, since the dollar as base costs money. */
final class ExchangeRatesApi extends Provider {
  ExchangeRatesApi() {
    super(
        "exchangeratesapi",
        "https://api.exchangeratesapi.io",
        Key.REQUIRED,
        Cadence.DAILY,
        Quota.monthly(100));
  }

  @Override
  public TradingCalendar calendar(String asset) {
    return TradingCalendar.TARGET;
  }

  /** One company runs both. */
  @Override
  public String upstream() {
    return "apilayer";
  }

  @Override
  public List<Request> requests(HttpUrl base, Collection<String> ids, Optional<String> key) {
    return List.of(get(base, "v1/latest", "access_key", key.orElse("")).build());
  }

  @Override
  public Optional<ReplyError> replyError(JsonNode reply) {
    return codedIf(reply.has("error"), reply.at("/error/code"), "104", "usage_limit_reached");
  }

  @Override
  public Optional<ParsedQuote> read(JsonNode reply, String id) {
    JsonNode time = reply.has("timestamp") ? reply.get("timestamp") : reply.path("date");
    return perBase(reply, "USD")
        .flatMap(
            dollars -> perBase(reply, id).map(units -> ParsedQuote.ratio(dollars, units).at(time)));
  }

  private static Optional<BigDecimal> perBase(JsonNode reply, String code) {
    return reply.path("base").asString("").equals(code)
        ? Optional.of(BigDecimal.ONE)
        : ParsedQuote.number(reply.path("rates").path(code));
  }
}
