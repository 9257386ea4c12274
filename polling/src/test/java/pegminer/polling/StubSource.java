package pegminer.polling;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import pegminer.polling.provider.Provider.Cadence;
import pegminer.polling.provider.Quota;
import pegminer.polling.provider.TradingCalendar;

/** A source that quotes what a test tells it to, and is down while it has nothing to quote. */
final class StubSource implements PriceSource {
  final Map<String, Double> dollars = new ConcurrentHashMap<>();
  final Map<String, String> identifiers = new TreeMap<>();
  Cadence cadence = Cadence.LIVE;
  Quota quota = Quota.POLITE;
  Function<String, TradingCalendar> calendar = TradingCalendar::of;
  final Map<String, Instant> dated = new ConcurrentHashMap<>();
  CompletableFuture<Boolean> released = CompletableFuture.completedFuture(true);
  private final String name;

  StubSource(String name, Collection<String> assets) {
    this.name = name;
    assets.forEach(asset -> identifiers.put(asset, asset));
  }

  static Price price(double dollars) {
    return Price.of(BigDecimal.valueOf(dollars)).orElseThrow();
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public Map<String, String> identifiers() {
    return identifiers;
  }

  @Override
  public Cadence cadence() {
    return cadence;
  }

  @Override
  public TradingCalendar calendar(String asset) {
    return calendar.apply(asset);
  }

  @Override
  public Quota quota() {
    return quota;
  }

  @Override
  public String fingerprint() {
    return "";
  }

  @Override
  public String account() {
    return "";
  }

  @Override
  public SourceAnswer fetch(Instant now, Duration timeout) throws SourceException {
    released.join();
    if (dollars.isEmpty()) {
      throw new SourceException("it is down");
    }
    Map<String, Quote> quotes = new HashMap<>();
    dollars.forEach(
        (asset, value) ->
            Price.of(BigDecimal.valueOf(value))
                .ifPresent(
                    price ->
                        quotes.put(asset, new Quote(price, dated.getOrDefault(asset, now), now))));
    return new SourceAnswer(quotes, Optional.empty(), Optional.empty());
  }
}
