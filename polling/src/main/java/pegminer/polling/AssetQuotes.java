package pegminer.polling;

import java.time.Instant;
import java.util.Comparator;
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
  static List<SourcedQuote> withoutOld(List<SourcedQuote> quotes) {
    return Stream.of(Status.GOOD, Status.LAST_GOOD)
        .flatMap(status -> quotes.stream().filter(quote -> quote.status() == status))
        .toList();
  }

  /**
   * The quotes that go to the vote.
   *
   * @param standIn our last price, where every live quote is withheld
   * @param jumps the withheld quotes that have jumped from our last price
   */
  private record Plausible(
      List<SourcedQuote> quotes,
      Set<SourcedQuote> withheld,
      List<SourcedQuote> jumps,
      boolean noLiveQuoteLeft,
      Optional<SourcedQuote> standIn) {}

  /** The chosen quote, those that are too far from it, and whether a majority is against those. */
  private record Outcome(SourcedQuote chosen, List<SourcedQuote> far, boolean outvoted) {}

  /**
   * The stages of docs/prices.md. A fixed price has won, and nonsense been dropped, before it gets
   * here.
   */
  Decision decide(Set<String> suspects, Instant now) {
    List<SourcedQuote> fresh = withoutOld(quotes);
    Plausible plausible = withholdJumps(fresh);
    if (plausible.quotes().isEmpty()) {
      return decision(plausible, Optional.empty(), now);
    }
    QuoteVote.Result vote =
        new QuoteVote(plausible.quotes(), history, consensus, suspects, tolerance).result();
    SourcedQuote chosen = firstInOrder(vote, plausible.quotes());
    return decision(
        plausible, Optional.of(judgeOthers(chosen, vote.centre(), plausible.quotes())), now);
  }

  private Plausible withholdJumps(List<SourcedQuote> fresh) {
    List<SourcedQuote> live = fresh.stream().filter(SourcedQuote::isLive).toList();
    List<SourcedQuote> jumps = jumpCheck().jumps(fresh);
    Set<SourcedQuote> withheld = new HashSet<>(jumps);
    withheld.addAll(outvotedByOlder(live, fresh));
    boolean noLiveQuoteLeft = !jumps.isEmpty() && withheld.containsAll(live);
    Optional<SourcedQuote> standIn =
        lastPublished.filter(
            last ->
                noLiveQuoteLeft
                    && fresh.stream().noneMatch(quote -> quote.quote().equals(last.quote())));
    return new Plausible(
        Stream.concat(fresh.stream().filter(quote -> !withheld.contains(quote)), standIn.stream())
            .toList(),
        withheld,
        jumps,
        noLiveQuoteLeft,
        standIn);
  }

  /**
   * The first that agrees with all of the majority. Agreeing with its centre alone would let a
   * wrong quote be the tolerance beyond the farthest right one.
   */
  private SourcedQuote firstInOrder(QuoteVote.Result vote, List<SourcedQuote> among) {
    return switch (vote) {
      case QuoteVote.NearestToWinners(SourcedQuote nearest) -> nearest;
      case QuoteVote.Majority(SourcedQuote centre, List<SourcedQuote> members) ->
          among.stream()
              .filter(
                  quote ->
                      members.stream().allMatch(member -> member.distanceFrom(quote) <= tolerance))
              .filter(quote -> quote.isCurrent() || !centre.isCurrent())
              .min(Comparator.comparing(history::isDemoted))
              .orElse(centre);
    };
  }

  /** An older quote may rightly differ, so it is far only if it is enough to lose the block. */
  private Outcome judgeOthers(SourcedQuote chosen, SourcedQuote centre, List<SourcedQuote> among) {
    List<SourcedQuote> far =
        among.stream()
            .filter(
                quote ->
                    quote.distanceFrom(chosen) > Price.BAND
                        || (quote.isLive()
                            && quote.distanceFrom(centre) > tolerance
                            && !quote.equals(chosen)))
            .toList();
    long inFavour =
        SourcedQuote.votes(
            among.stream()
                .filter(quote -> quote.distanceFrom(centre) <= tolerance && !far.contains(quote))
                .toList());
    long against = SourcedQuote.votes(far.stream().filter(SourcedQuote::isLive).toList());
    return new Outcome(chosen, far, inFavour > Math.max(1, against));
  }

  private Decision decision(Plausible plausible, Optional<Outcome> outcome, Instant now) {
    Set<SourcedQuote> outliers = new HashSet<>(plausible.withheld());
    outcome.filter(Outcome::outvoted).map(Outcome::far).ifPresent(outliers::addAll);
    Optional<SourcedQuote> chosen = outcome.map(Outcome::chosen);
    List<SourcedQuote> jumps = plausible.jumps();
    return new Decision(
        new PriceChoice(
            asset,
            chosen.map(quote -> quote.as(quote.status())),
            Stream.concat(quotes.stream(), plausible.standIn().stream())
                .map(quote -> quote.as(outliers.contains(quote) ? Status.OUTLIER : quote.status()))
                .toList(),
            outcome.filter(vote -> !vote.far().isEmpty() && !vote.outvoted()).isPresent(),
            plausible.noLiveQuoteLeft()
                ? jumps.stream().map(SourcedQuote::source).toList()
                : List.of(),
            history.demotions()),
        history.publishing(
            chosen, jumps.stream().findFirst().map(jumpCheck()::pollsOf).orElse(List.of()), now));
  }

  private JumpCheck jumpCheck() {
    return new JumpCheck(asset, history, consensus);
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
}
