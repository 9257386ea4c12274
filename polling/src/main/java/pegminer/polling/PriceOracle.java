package pegminer.polling;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.HashMap;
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
  private final Optional<Path> historyFile;
  private final InstantSource clock;

  /** As of the block before the one that prices were last chosen for, and as of that one. */
  private PriceHistory before;

  private Optional<PriceHistory> latest = Optional.empty();

  /**
   * Keeps its history in {@code historyFile}, if there is one, so that a restart forgives no jump
   * and no source. {@code clock} must tell the real time, since quotes are dated by it.
   */
  public PriceOracle(
      List<Feed> feeds, Preferences preferences, Optional<Path> historyFile, InstantSource clock) {
    feeds.forEach(feed -> this.feeds.put(feed.source().name(), feed));
    this.preferences = preferences;
    this.freshness = new Freshness(preferences.maxAge());
    this.historyFile = historyFile;
    this.clock = clock;
    this.before =
        historyFile
            .flatMap(file -> PriceFiles.read(file, PriceHistory.class))
            .orElse(PriceHistory.NONE);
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

  /** Chooses from what is known now. Never waits for a source. */
  public synchronized Selection select(List<String> assets, ChainEvidence chain) {
    Instant now = clock.instant();
    before =
        latest
            .filter(last -> last.height() != chain.height() || chain.equals(ChainEvidence.NONE))
            .orElse(before);
    Duration clockOffset =
        ProviderClock.agreedOffset(
            needed(assets)
                .map(Feed::state)
                .filter(state -> state.wasPolled() && state.failure().isEmpty())
                .map(SourceState::clock)
                .toList());
    List<AssetQuotes> quoted =
        assets.stream()
            .filter(asset -> fixed(asset).isEmpty())
            .map(asset -> quotesFor(asset, chain, clockOffset, now))
            .toList();
    Set<String> suspects = suspects(quoted, now);
    Map<String, PriceChoice> choices = new HashMap<>();
    Map<String, AssetHistory> histories = new HashMap<>();
    for (AssetQuotes quotes : quoted) {
      AssetQuotes.Decision decision = quotes.decide(suspects, now);
      choices.put(quotes.asset(), decision.choice());
      histories.put(quotes.asset(), decision.history());
    }
    remember(new PriceHistory(chain.height(), now, histories));
    for (String asset : assets) {
      fixed(asset).ifPresent(price -> choices.put(asset, PriceChoice.fixed(asset, price, now)));
    }
    List<String> faults = needed(assets).flatMap(this::faultsOf).toList();
    return new Selection(assets.stream().map(choices::get).toList(), faults, clockOffset);
  }

  private Stream<String> faultsOf(Feed feed) {
    return Stream.concat(feed.faults().stream(), tooRarelyPolled(feed.source()).stream());
  }

  /** Sources that were outvoted so often that they should not win where there is no vote. */
  private static Set<String> suspects(List<AssetQuotes> quoted, Instant now) {
    Map<String, Long> outvoted =
        quoted.stream()
            .flatMap(quotes -> quotes.decide(Set.of(), now).choice().outliersBeyondBand())
            .collect(Collectors.groupingBy(source -> source, Collectors.counting()));
    return outvoted.entrySet().stream()
        .filter(source -> source.getValue() >= OUTLIERS_OF_A_SUSPECT)
        .map(Map.Entry::getKey)
        .collect(Collectors.toSet());
  }

  private Optional<String> tooRarelyPolled(PriceSource source) {
    Duration interval = source.quota().interval();
    return source.cadence() == Cadence.LIVE && interval.compareTo(preferences.maxAge()) > 0
        ? Optional.of(
            "%s may be polled only every %s minutes, so its quotes go stale; on a paid plan, set prices.source.%s.calls_per_month"
                .formatted(source.name(), interval.toMinutes(), source.name()))
        : Optional.empty();
  }

  private AssetQuotes quotesFor(
      String asset, ChainEvidence chain, Duration clockOffset, Instant now) {
    List<SourcedQuote> quotes =
        feedsFor(asset).flatMap(feed -> quoteOf(feed, asset, clockOffset, now).stream()).toList();
    String sources =
        feedsFor(asset)
            .map(Feed::source)
            .map(s -> s.name() + " " + s.account() + " " + s.identifiers().get(asset))
            .sorted()
            .collect(Collectors.joining(", "));
    Optional<Double> consensus = Optional.ofNullable(chain.consensus().get(asset));
    AssetHistory history =
        before
            .of(asset, sources, now)
            .judging(
                consensus.filter(_ -> before.height() == chain.height() - 1),
                AssetQuotes.withoutOld(quotes),
                preferences.tolerance());
    return new AssetQuotes(
        asset,
        quotes,
        history.published().flatMap(last -> standIn(last, asset, clockOffset, now)),
        history,
        consensus,
        preferences.tolerance());
  }

  private Optional<SourcedQuote> quoteOf(
      Feed feed, String asset, Duration clockOffset, Instant now) {
    SourceState state = feed.state();
    Quote quote = state.quotes().get(asset);
    if (quote == null) {
      return Optional.empty();
    }
    Duration lag = state.clock().map(theirs -> theirs.lagBehind(clockOffset)).orElse(Duration.ZERO);
    Quote aged = new Quote(quote.price(), quote.time().minus(lag), quote.fetched());
    Duration lasts = feed.source().quota().interval().plus(preferences.lastGoodAge());
    Status old = now.isAfter(quote.fetched().plus(lasts)) ? Status.STALE : Status.LAST_GOOD;
    Status status = state.isCurrent(quote) ? Status.GOOD : old;
    boolean fresh = isFresh(asset, feed, aged, clockOffset, now);
    return Optional.of(sourced(feed.source(), aged, fresh ? status : Status.STALE));
  }

  private Optional<SourcedQuote> standIn(
      AssetHistory.Published last, String asset, Duration clockOffset, Instant now) {
    return Optional.ofNullable(feeds.get(last.source()))
        .filter(_ -> !now.isAfter(last.at().plus(preferences.lastGoodAge())))
        .filter(feed -> isFresh(asset, feed, last.quote(), clockOffset, now))
        .map(feed -> sourced(feed.source(), last.quote(), Status.LAST_GOOD));
  }

  /** Markets keep the providers' time, not ours. */
  private boolean isFresh(String asset, Feed feed, Quote quote, Duration clockOffset, Instant now) {
    return freshness.isFresh(
        asset, feed.source(), quote.time().plus(clockOffset), now.plus(clockOffset));
  }

  private SourcedQuote sourced(PriceSource source, Quote quote, Status status) {
    String upstream = preferences.upstreams().getOrDefault(source.name(), source.name());
    return new SourcedQuote(
        source.name(), upstream, source.cadence() == Cadence.DAILY, quote, status);
  }

  /** Prices that are only looked at do not replace a miner's history. */
  private void remember(PriceHistory history) {
    boolean worthStoring =
        latest.filter(history::isOfSameQuotesAs).isEmpty()
            && (history.isOfABlock() || !before.isOfABlock() || !before.isRecent(history.at()));
    latest = Optional.of(history);
    try {
      if (worthStoring && historyFile.isPresent()) {
        PriceFiles.write(historyFile.get(), PriceHistory.FORMAT, history);
      }
    } catch (IOException _) {
      // The sources' own files are beside it, and their failure is reported.
    }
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
