package pegminer.polling;

import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import okhttp3.HttpUrl;
import okhttp3.Request;
import okio.ByteString;
import pegminer.polling.provider.Provider;
import pegminer.polling.provider.Quota;
import pegminer.polling.provider.TradingCalendar;

/** A provider at one address, with the operator's key, identifiers and quota. */
public final class HttpSource implements PriceSource {
  private final Provider provider;
  private final Map<String, String> identifiers;
  private final Quota quota;
  private final List<Request> requests;
  private final String account;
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
    this.account = digest("", provider.requests(HttpUrl.get(url.toString()), List.of("any"), key));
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
  public Map<String, String> identifiers() {
    return Collections.unmodifiableMap(identifiers);
  }

  @Override
  public Provider.Cadence cadence() {
    return provider.cadence();
  }

  @Override
  public TradingCalendar calendar(String asset) {
    return provider.calendar(asset);
  }

  @Override
  public Quota quota() {
    return quota;
  }

  @Override
  public String fingerprint() {
    return digest(identifiers.toString(), requests);
  }

  @Override
  public String account() {
    return account;
  }

  @Override
  public SourceAnswer fetch(Instant now, Duration timeout) throws SourceException {
    Map<String, Quote> quotes = new HashMap<>();
    Optional<SourceException> fault = Optional.empty();
    Optional<ProviderClock> clock = Optional.empty();
    for (Request request : requests) {
      Optional<SourceException> error;
      try {
        JsonFetcher.JsonReply reply = fetcher.get(request, now, timeout.dividedBy(requests.size()));
        quotes.putAll(quotesIn(reply, now));
        clock = reply.clock();
        error = reply.error();
      } catch (SourceException e) {
        error = Optional.of(e);
      }
      if (error.flatMap(SourceException::backOff).isPresent()) {
        fault = error;
        break;
      }
      fault = fault.isPresent() ? fault : error;
    }
    if (quotes.isEmpty()) {
      throw fault.orElseGet(() -> new SourceException("its reply holds no prices"));
    }
    return new SourceAnswer(quotes, fault, clock.map(ProviderClock::theirs));
  }

  private static String digest(String prefix, List<Request> requests) {
    StringBuilder everything = new StringBuilder(prefix);
    requests.forEach(
        request -> everything.append(request.url()).append(request.headers().toMultimap()));
    return ByteString.encodeUtf8(everything.toString()).sha256().substring(0, 6).hex();
  }

  /** A quote is as old as the provider's own clock makes it, and no younger than its reply. */
  private Map<String, Quote> quotesIn(JsonFetcher.JsonReply reply, Instant now) {
    Instant sent = now.minus(reply.age());
    Duration offset = reply.clock().map(ProviderClock::offset).orElse(Duration.ZERO);
    Map<String, Quote> quotes = new HashMap<>();
    for (Map.Entry<String, String> asset : identifiers.entrySet()) {
      provider
          .read(reply.json(), asset.getValue())
          .ifPresent(
              parsed -> {
                Optional<Instant> dated = parsed.time().map(theirs -> theirs.minus(offset));
                Instant time =
                    dated.filter(ours -> reply.age().isZero() || ours.isBefore(sent)).orElse(sent);
                Price.of(parsed.dollars())
                    .ifPresent(price -> quotes.put(asset.getKey(), new Quote(price, time, now)));
              });
    }
    return quotes;
  }
}
