package pegminer.polling;

import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import pegminer.polling.Candidate.Status;

/**
 * All that bears on one asset's price in one block.
 *
 * @param quotes in the operator's order, stale ones included
 * @param lastPublished our last price, if it may still stand in for a jump
 * @param history already told of these quotes
 * @param consensus the last winners' price
 */
record AssetQuotes(
    String asset,
    List<SourcedQuote> quotes,
    Optional<SourcedQuote> lastPublished,
    AssetHistory history,
    Optional<Double> consensus,
    double tolerance) {
  /** What a market may move in a day, beyond which daily quotes outvote a lone live one. */
  static final double DAILY_MOVE = 0.10;

  /** The choice, and what is to be remembered of it. */
  record Decision(PriceChoice choice, AssetHistory history) {}

  /** Current quotes, then last good ones, each in their order. */
  static List<SourcedQuote> usable(List<SourcedQuote> quotes) {
    return Stream.of(Status.GOOD, Status.LAST_GOOD)
        .flatMap(status -> quotes.stream().filter(quote -> quote.status() == status))
        .toList();
  }

  Decision decide(Set<String> suspects, Instant now) {
    List<SourcedQuote> usable = usable(quotes);
    List<SourcedQuote> live = usable.stream().filter(SourcedQuote::isLive).toList();
    JumpCheck check = new JumpCheck(asset, history, consensus);
    List<SourcedQuote> jumps = check.jumps(usable);
    Set<SourcedQuote> outliers = new HashSet<>(jumps);
    outliers.addAll(outvotedByOlder(live, usable));

    boolean onlyJumps = !jumps.isEmpty() && outliers.containsAll(live);
    List<SourcedQuote> standIn =
        lastPublished
            .filter(
                last ->
                    onlyJumps
                        && usable.stream().noneMatch(quote -> quote.quote().equals(last.quote())))
            .stream()
            .toList();
    List<SourcedQuote> plausible =
        Stream.concat(usable.stream().filter(quote -> !outliers.contains(quote)), standIn.stream())
            .toList();
    Optional<QuoteVote.Result> vote =
        Optional.of(plausible)
            .filter(some -> !some.isEmpty())
            .map(some -> new QuoteVote(some, history, consensus, suspects, tolerance).result());
    List<SourcedQuote> far = vote.map(result -> farFrom(result, plausible)).orElse(List.of());
    boolean outvoted = vote.filter(result -> hasMajority(result, plausible, far)).isPresent();
    if (outvoted) {
      outliers.addAll(far);
    }

    Optional<SourcedQuote> chosen = vote.map(QuoteVote.Result::chosen);

    return new Decision(
        new PriceChoice(
            asset,
            chosen.map(quote -> quote.as(quote.status())),
            Stream.concat(quotes.stream(), standIn.stream())
                .map(quote -> quote.as(outliers.contains(quote) ? Status.OUTLIER : quote.status()))
                .toList(),
            !far.isEmpty() && !outvoted,
            onlyJumps ? jumps.stream().map(SourcedQuote::source).toList() : List.of(),
            history.demotions()),
        history.publishing(
            chosen, jumps.stream().findFirst().map(check::pollsOf).orElse(List.of()), now));
  }

  /** With no winners to ask, two older quotes outvote one live source that is very far off. */
  private List<SourcedQuote> outvotedByOlder(List<SourcedQuote> live, List<SourcedQuote> usable) {
    List<SourcedQuote> older = usable.stream().filter(quote -> !quote.isLive()).toList();
    if (consensus.isPresent() || SourcedQuote.votes(live) != 1 || SourcedQuote.votes(older) < 2) {
      return List.of();
    }
    double limit = Math.max(DAILY_MOVE, tolerance * 5);
    return live.stream()
        .filter(quote -> older.stream().allMatch(other -> quote.distanceFrom(other) > limit))
        .toList();
  }

  /** An older quote may rightly differ, so it counts only if it is enough to lose the block. */
  private List<SourcedQuote> farFrom(QuoteVote.Result vote, List<SourcedQuote> among) {
    return among.stream()
        .filter(
            quote ->
                quote.distanceFrom(vote.chosen()) > Price.BAND
                    || (quote.isLive()
                        && quote.distanceFrom(vote.centre()) > tolerance
                        && !quote.equals(vote.chosen())))
        .toList();
  }

  private boolean hasMajority(
      QuoteVote.Result vote, List<SourcedQuote> among, List<SourcedQuote> far) {
    long inFavour =
        SourcedQuote.votes(
            among.stream()
                .filter(
                    quote -> quote.distanceFrom(vote.centre()) <= tolerance && !far.contains(quote))
                .toList());
    return inFavour
        > Math.max(1, SourcedQuote.votes(far.stream().filter(SourcedQuote::isLive).toList()));
  }
}
