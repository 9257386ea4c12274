package pegminer.polling;

import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * What is remembered of one asset from block to block.
 *
 * @param sources changes when any of its sources is edited, after which the rest means nothing
 * @param published the quote that was last chosen while it was current
 * @param quoted every usable price for the last block
 * @param withheld the latest jump's quotes, one for each poll
 */
record AssetHistory(
    String sources,
    Optional<Published> published,
    List<Price> quoted,
    List<Quote> withheld,
    Map<String, SourceStanding> standings) {
  /** A quote that went into a record {@code at} this time. */
  record Published(String source, Price price, Instant time, Instant fetched, Instant at) {
    Quote quote() {
      return new Quote(price, time, fetched);
    }
  }

  static AssetHistory empty(String sources) {
    return new AssetHistory(sources, Optional.empty(), List.of(), List.of(), Map.of());
  }

  SourceStanding standingOf(SourcedQuote quote) {
    return standings.getOrDefault(quote.source(), SourceStanding.NEW);
  }

  boolean isDemoted(SourcedQuote quote) {
    return standingOf(quote).demotion().isPresent();
  }

  Map<String, Demotion> demotions() {
    Map<String, Demotion> demotions = new TreeMap<>();
    standings.forEach(
        (source, standing) -> standing.demotion().ifPresent(why -> demotions.put(source, why)));
    return demotions;
  }

  /**
   * Judges the sources on the last block's quotes, and takes in those for the next.
   *
   * @param consensus that of the block that the last quotes were for, if it is known
   */
  AssetHistory judging(Optional<Double> consensus, List<SourcedQuote> usable, double tolerance) {
    boolean anyWasRight =
        consensus
            .filter(c -> quoted.stream().anyMatch(price -> price.distanceFrom(c) <= Price.BAND))
            .isPresent();
    Map<String, SourceStanding> next = new HashMap<>();
    standings.forEach((source, standing) -> next.put(source, standing.silent()));
    for (SourcedQuote quote : usable) {
      if (quote.isLive()) {
        next.put(
            quote.source(),
            standingOf(quote)
                .graded(consensus, anyWasRight, tolerance)
                .quoting(quote.price(), othersMedian(quote, usable), tolerance));
      }
    }
    return new AssetHistory(
        sources, published, usable.stream().map(SourcedQuote::price).toList(), withheld, next);
  }

  AssetHistory publishing(Optional<SourcedQuote> chosen, List<Quote> nowWithheld, Instant now) {
    return new AssetHistory(
        sources,
        chosen
            .filter(SourcedQuote::isCurrent)
            .map(
                c ->
                    new Published(
                        c.source(), c.price(), c.quote().time(), c.quote().fetched(), now))
            .or(() -> published),
        quoted,
        nowWithheld,
        standings);
  }

  private static Optional<Double> othersMedian(SourcedQuote quote, List<SourcedQuote> usable) {
    List<SourcedQuote> others = usable.stream().filter(quote::isIndependentOf).toList();
    return Stream.of(others.stream().filter(SourcedQuote::isLive).toList(), others)
        .filter(some -> !some.isEmpty())
        .findFirst()
        .map(SourcedQuote::median);
  }
}
