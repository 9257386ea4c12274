package pegminer.polling;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/**
 * The vote among one asset's plausible quotes. The live ones vote, and history speaks only where
 * they cannot outvote each other.
 *
 * @param quotes at least one: current ones, then last good ones, each in the operator's order
 * @param suspects sources that are being outvoted on several other assets
 */
record QuoteVote(
    List<SourcedQuote> quotes,
    AssetHistory history,
    Optional<Double> consensus,
    Set<String> suspects,
    double tolerance) {

  sealed interface Result {
    /** The quote that the others are measured from. */
    SourcedQuote centre();
  }

  /** The voters that are within the tolerance of the centre. */
  record Majority(SourcedQuote centre, List<SourcedQuote> members) implements Result {}

  /** No vote could be trusted, so the last winners' price has decided. */
  record NearestToWinners(SourcedQuote centre) implements Result {}

  Result result() {
    List<SourcedQuote> live = only(quotes, SourcedQuote::isLive);
    if (live.isEmpty()) {
      return consensus.isPresent() ? nearestToWinners(quotes) : around(middle(quotes), quotes);
    }
    List<SourcedQuote> voters = voters(live);
    SourcedQuote centre = middle(voters);
    return SourcedQuote.votes(voters) > 1 ? around(centre, voters) : alone(centre, voters);
  }

  /**
   * Demoted sources vote, unless they alone would make the majority. They do even then if the rest
   * have stood still while they moved, which is what a crash looks like beside a frozen source.
   */
  private List<SourcedQuote> voters(List<SourcedQuote> live) {
    List<SourcedQuote> sound = only(live, quote -> !history.isDemoted(quote));
    boolean overruled =
        SourcedQuote.votes(sound) * 2 <= SourcedQuote.votes(live)
            && agreeing(middle(live), sound).isEmpty()
            && sound.stream().anyMatch(quote -> history.standingOf(quote).movesMissed() == 0);
    return overruled ? sound : live;
  }

  /**
   * One live source stands against daily and last good quotes until there is evidence against it.
   */
  private Result alone(SourcedQuote quote, List<SourcedQuote> voters) {
    List<SourcedQuote> older = only(quotes, other -> !other.isLive());
    if (consensus.isEmpty()) {
      return history.isDemoted(quote) && !older.isEmpty()
          ? around(middle(older), older)
          : around(quote, voters);
    }
    // If it was right about the last block, its distance from those winners is the market's move.
    boolean trusted =
        !history.isDemoted(quote)
            && !suspects.contains(quote.source())
            && (!history.standingOf(quote).unconfirmed() || offWinners(quote) <= tolerance);
    return trusted ? around(quote, voters) : nearestToWinners(quotes);
  }

  private Result nearestToWinners(List<SourcedQuote> among) {
    return new NearestToWinners(
        among.stream()
            .filter(
                quote ->
                    quote.isCurrent()
                        && !history.isDemoted(quote)
                        && offWinners(quote) <= tolerance / 2)
            .findFirst()
            .orElseGet(() -> Collections.min(among, Comparator.comparingDouble(this::offWinners))));
  }

  private Result around(SourcedQuote centre, List<SourcedQuote> voters) {
    return new Majority(centre, agreeing(centre, voters));
  }

  /** The median, with one vote for each upstream. Of two in the middle, the more credible. */
  private SourcedQuote middle(List<SourcedQuote> voters) {
    List<SourcedQuote> byPrice =
        voters.stream()
            .map(SourcedQuote::upstream)
            .distinct()
            .map(upstream -> mostCredible(only(voters, voter -> voter.upstream().equals(upstream))))
            .sorted(Comparator.comparing(voter -> voter.price().dollars()))
            .toList();
    return mostCredible(byPrice.subList((byPrice.size() - 1) / 2, byPrice.size() / 2 + 1));
  }

  private SourcedQuote mostCredible(List<SourcedQuote> rivals) {
    return Collections.min(
        rivals,
        Comparator.comparing(history::isDemoted)
            .thenComparingDouble(this::offWinners)
            .thenComparing(quote -> offOlderQuotes(quote) > tolerance)
            .thenComparing(quote -> suspects.contains(quote.source()))
            .thenComparingDouble(this::offOurLastPrice)
            .thenComparingDouble(this::offOlderQuotes)
            .thenComparingInt(quotes::indexOf));
  }

  private double offWinners(SourcedQuote quote) {
    return consensus.map(quote.price()::distanceFrom).orElse(0.0);
  }

  private double offOurLastPrice(SourcedQuote quote) {
    return history
        .published()
        .map(last -> quote.price().distanceFrom(last.quote().price()))
        .orElse(0.0);
  }

  /** From the median of the daily and last good quotes. Only live ones are judged so. */
  private double offOlderQuotes(SourcedQuote quote) {
    List<SourcedQuote> older = only(quotes, other -> !other.isLive());
    return older.isEmpty() || !quote.isLive()
        ? 0
        : quote.price().distanceFrom(SourcedQuote.median(older));
  }

  private List<SourcedQuote> agreeing(SourcedQuote quote, List<SourcedQuote> among) {
    return only(among, other -> other.distanceFrom(quote) <= tolerance);
  }

  private static List<SourcedQuote> only(List<SourcedQuote> among, Predicate<SourcedQuote> test) {
    return among.stream().filter(test).toList();
  }
}
