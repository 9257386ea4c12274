package pegminer.polling.provider;

import java.net.URI;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import okhttp3.HttpUrl;
import okhttp3.Request;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;

/** One provider's API. */
public abstract class Provider {
  /** Whether it takes an API key. */
  public enum Key {
    NONE,
    OPTIONAL,
    REQUIRED
  }

  /** How often its figures change. */
  public enum Cadence {
    LIVE,
    HOURLY,
    DAILY
  }

  private final String name;
  private final URI defaultUrl;
  private final Key key;
  private final Cadence cadence;
  private final Quota quota;

  Provider(String name, String defaultUrl, Key key, Cadence cadence, Quota quota) {
    this.name = name;
    this.defaultUrl = URI.create(defaultUrl);
    this.key = key;
    this.cadence = cadence;
    this.quota = quota;
  }

  /** Those that need no key come first, in the order in which they are trusted by default. */
  public static List<Provider> all() {
    return List.of(
        new CoinGecko(),
        new CoinMarketCap(),
        new GoldApi(),
        new Coinbase(),
        new Kraken(),
        new CoinPaprika(),
        new Frankfurter(),
        new Fawazahmed0(),
        new AlternativeMe(),
        new CoinCap(),
        new OneForge(),
        new OpenExchangeRates(),
        new ApiLayer(),
        new ExchangeRatesApi());
  }

  /** AlternativeMe is left out, since nothing shows that its prices are still kept fresh. */
  public static List<String> defaultOrder() {
    return all().stream()
        .filter(p -> p.key != Key.REQUIRED && !(p instanceof AlternativeMe))
        .map(Provider::name)
        .toList();
  }

  public final String name() {
    return name;
  }

  public final URI defaultUrl() {
    return defaultUrl;
  }

  public final Key key() {
    return key;
  }

  public final Cadence cadence() {
    return cadence;
  }

  /** The free allowance. */
  public Quota quota(boolean withKey) {
    return quota;
  }

  /** PegNet's ticker to the provider's identifier. */
  public Map<String, String> identifiers() {
    return Identifiers.table(name);
  }

  /** Whose figures it gives. Sources with the same upstream have one vote between them. */
  public String upstream() {
    return name;
  }

  /** When its figure for the asset can change. */
  public TradingCalendar calendar(String asset) {
    return TradingCalendar.of(asset);
  }

  /** The requests for all these identifiers: one, wherever the API allows it. */
  public abstract List<Request> requests(
      HttpUrl base, Collection<String> ids, Optional<String> key);

  public Optional<ReplyError> replyError(JsonNode reply) {
    return Optional.empty();
  }

  /** Empty if the reply has no usable number for this identifier. */
  public abstract Optional<ParsedQuote> read(JsonNode reply, String id);

  /** {@code base} with a path and pairs of query names and values appended. */
  static Request.Builder get(HttpUrl base, String path, String... query) {
    HttpUrl.Builder url = base.newBuilder().addEncodedPathSegments(path);
    for (int i = 0; i < query.length; i += 2) {
      url.addQueryParameter(query[i], query[i + 1]);
    }
    // Lists and pairs go as the providers document them, with their commas and slashes bare.
    String encoded = url.build().encodedQuery();
    url.encodedQuery(encoded == null ? null : encoded.replace("%2C", ",").replace("%2F", "/"));
    return new Request.Builder().url(url.build());
  }

  /** The element of an array that has {@code value} in its {@code field}. */
  static JsonNode find(JsonNode array, String field, String value) {
    return array
        .valueStream()
        .filter(element -> element.path(field).asString("").equals(value))
        .findFirst()
        .orElse(MissingNode.getInstance());
  }

  static Optional<ReplyError> unlessUsd(JsonNode base) {
    return base.asString("").equals("USD") ? Optional.empty() : Optional.of(ReplyError.wrongBase());
  }

  static Optional<ReplyError> codedIf(boolean failed, JsonNode code, String... quotaCodes) {
    return failed
        ? Optional.of(ReplyError.coded(code, List.of(quotaCodes).contains(code.asString(""))))
        : Optional.empty();
  }
}
