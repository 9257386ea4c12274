package pegminer.polling;

import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import okhttp3.HttpUrl;
import okhttp3.Request;
import okio.ByteString;
import pegminer.polling.provider.ParsedQuotes;
import pegminer.polling.provider.Provider;
import pegminer.polling.provider.Quota;
import tools.jackson.databind.JsonNode;

/** A provider at one address, with the operator's key, identifiers and quota. */
public final class HttpSource implements PriceSource {
  private final Provider provider;
  private final Map<String, String> identifiers;
  private final Quota quota;
  private final List<Request> requests;
  private final JsonFetcher fetcher;

  /** An empty identifier among the {@code overrides} drops that asset. */
  public HttpSource(
      Provider provider,
      URI url,
      Optional<String> key,
      Map<String, String> overrides,
      Optional<Quota> quota) {
    this.provider = provider;
    this.identifiers = identifiers(provider, overrides);
    this.quota = quota.orElse(provider.quota(key.isPresent()));
    this.requests =
        provider.requests(HttpUrl.get(url.toString()), new TreeSet<>(identifiers.values()), key);
    this.fetcher = new JsonFetcher(provider, key);
  }

  public static Map<String, String> identifiers(Provider provider, Map<String, String> overrides) {
    Map<String, String> identifiers = new TreeMap<>(provider.identifiers());
    identifiers.putAll(overrides);
    identifiers.values().removeIf(String::isEmpty);
    return identifiers;
  }

  @Override
  public String name() {
    return provider.name();
  }

  @Override
  public Set<String> assets() {
    return identifiers.keySet();
  }

  @Override
  public Provider.Cadence cadence() {
    return provider.cadence();
  }

  @Override
  public Quota quota() {
    return quota;
  }

  @Override
  public String fingerprint() {
    StringBuilder everything = new StringBuilder(identifiers.toString());
    requests.forEach(
        request -> everything.append(request.url()).append(request.headers().toMultimap()));
    return ByteString.encodeUtf8(everything.toString()).sha256().substring(0, 6).hex();
  }

  @Override
  public Map<String, Quote> fetch(Instant now, Duration timeout) throws SourceException {
    Map<String, Quote> quotes = new HashMap<>();
    for (Request request : requests) {
      JsonNode reply = fetcher.get(request, now, timeout.dividedBy(requests.size()));
      identifiers.forEach(
          (asset, id) ->
              provider
                  .read(reply, id)
                  .flatMap(r -> quote(r, now))
                  .ifPresent(q -> quotes.put(asset, q)));
    }
    if (quotes.isEmpty()) {
      throw new SourceException("its reply holds no prices");
    }
    return quotes;
  }

  private static Optional<Quote> quote(ParsedQuotes parsed, Instant now) {
    return Price.of(parsed.dollars())
        .map(price -> new Quote(price, parsed.time().orElse(now), now));
  }
}
