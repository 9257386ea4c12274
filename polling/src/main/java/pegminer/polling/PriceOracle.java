package pegminer.polling;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.InstantSource;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import pegminer.polling.Candidate.Status;
import pegminer.polling.provider.Provider.Cadence;

/** Polls the sources in the background, and chooses among their quotes at once when asked. */
public final class PriceOracle {
  private static final int OUTLIERS_OF_A_SUSPECT = 3;
  private static final Price ONE_DOLLAR = Price.of(BigDecimal.ONE).orElseThrow();

  private final Map<String, Feed> feeds = new LinkedHashMap<>();
  private final Preferences preferences;
  private final Freshness freshness;
  private final Set<String> daily;
  private final InstantSource clock;

  /** {@code clock} must tell the real time, since quotes are dated by it. */
  public PriceOracle(List<Feed> feeds, Preferences preferences, InstantSource clock) {
    feeds.forEach(feed -> this.feeds.put(feed.source().name(), feed));
    this.preferences = preferences;
    this.freshness = new Freshness(preferences.maxAge());
    this.daily =
        feeds.stream()
            .map(Feed::source)
            .filter(s -> s.cadence() == Cadence.DAILY)
            .map(PriceSource::name)
            .collect(Collectors.toSet());
    this.clock = clock;
  }

  public List<Feed> feeds() {
    return List.copyOf(feeds.values());
  }

  /** Those of {@code assets} that nothing could ever price. */
  public List<String> uncovered(List<String> assets) {
    return assets.stream()
        .filter(asset -> fixed(asset).isEmpty() && feedsFor(asset).findAny().isEmpty())
        .toList();
  }

  /**
   * Polls, all at once, the sources that these assets need and that are due. Returns at once.
   *
   * @return completes when all have answered or failed, which the timeout bounds
   */
  public CompletableFuture<?> refresh(List<String> assets) {
    return CompletableFuture.allOf(
        needed(assets)
            .map(feed -> feed.refresh(preferences.timeout()))
            .toArray(CompletableFuture<?>[]::new));
  }

  /** Chooses from what is known now. Never waits. */
  public Selection select(List<String> assets) {
    Instant now = clock.instant();
    List<String> faults = needed(assets).flatMap(feed -> feed.faults().stream()).toList();
    List<PriceChoice> choices = assets.stream().map(asset -> choose(asset, now)).toList();
    Set<String> suspects = suspects(choices);
    return new Selection(
        choices.stream().map(choice -> choice.avoiding(suspects)).toList(), faults);
  }

  /** Sources that were outvoted so often that they should not win where there is no vote. */
  private static Set<String> suspects(List<PriceChoice> choices) {
    Map<String, Long> outvoted =
        choices.stream()
            .flatMap(choice -> choice.candidates().stream())
            .filter(candidate -> candidate.status() == Status.OUTLIER)
            .collect(Collectors.groupingBy(Candidate::source, Collectors.counting()));
    return outvoted.entrySet().stream()
        .filter(source -> source.getValue() >= OUTLIERS_OF_A_SUSPECT)
        .map(Map.Entry::getKey)
        .collect(Collectors.toSet());
  }

  private PriceChoice choose(String asset, Instant now) {
    Stream<Candidate> set =
        fixed(asset).stream().map(price -> new Candidate(Candidate.FIXED, price, now, Status.GOOD));
    Stream<Candidate> quoted =
        feedsFor(asset).flatMap(feed -> candidate(feed, asset, now).stream());
    return PriceChoice.among(
        asset, Stream.concat(set, quoted).toList(), daily, preferences.tolerance());
  }

  private Optional<Candidate> candidate(Feed feed, String asset, Instant now) {
    SourceState state = feed.state();
    PriceSource source = feed.source();
    return Optional.ofNullable(state.quotes().get(asset))
        .map(
            quote -> {
              Instant lapses =
                  quote.fetched().plus(source.quota().interval()).plus(preferences.lastGoodAge());
              Status status =
                  state.isCurrent(quote)
                      ? Status.GOOD
                      : now.isAfter(lapses) ? Status.STALE : Status.LAST_GOOD;
              boolean fresh = freshness.isFresh(asset, source, quote.time(), now);
              return new Candidate(
                  source.name(), quote.price(), quote.time(), fresh ? status : Status.STALE);
            });
  }

  private Optional<Price> fixed(String asset) {
    return asset.equals("USD")
        ? Optional.of(ONE_DOLLAR)
        : Optional.ofNullable(preferences.fixed().get(asset));
  }

  private Stream<Feed> needed(List<String> assets) {
    return assets.stream().flatMap(this::feedsFor).distinct();
  }

  private Stream<Feed> feedsFor(String asset) {
    return preferences.sourcesFor(asset).stream()
        .flatMap(name -> Stream.ofNullable(feeds.get(name)))
        .filter(feed -> feed.source().assets().contains(asset));
  }
}
