package pegminer.polling;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import pegminer.polling.provider.TradingCalendar;

/** Finds the quotes that are implausibly far from our last price, with nothing to bear them out. */
record JumpCheck(String asset, AssetHistory history, Optional<Double> consensus) {
  private static final Duration STEP = Duration.ofMinutes(10);

  /** The most that is plausible in one step, for a coin and for a currency or metal. */
  private static final double COIN_MOVE = 0.10;

  private static final double MONEY_MOVE = 0.05;

  private static final Duration LONGEST = Duration.ofDays(1);

  /** With nobody to contradict it, a jump is believed at this poll. */
  private static final int POLLS_TO_BELIEVE = 3;

  /** The live quotes that must not be published or, if none is live, the older ones. */
  List<SourcedQuote> jumps(List<SourcedQuote> usable) {
    if (history.published().isEmpty()) {
      return List.of();
    }
    Quote last = history.published().get().quote();
    boolean anyLive = usable.stream().anyMatch(SourcedQuote::isLive);
    return usable.stream()
        .filter(quote -> quote.isLive() == anyLive)
        .filter(quote -> quote.price().distanceFrom(last.price()) > plausibleMove(quote, last))
        .filter(quote -> !isBorneOut(quote, last, usable) && !hasLasted(quote, usable))
        .toList();
  }

  /** The polls so far that have shown this jump, the present one included. */
  List<Quote> pollsOf(SourcedQuote jump) {
    Stream<Quote> earlier =
        history.withheld().stream()
            .filter(poll -> !poll.fetched().equals(jump.quote().fetched()))
            .filter(poll -> jump.price().distanceFrom(poll.price()) <= plausibleMove(jump, poll));
    return Stream.concat(earlier.limit(POLLS_TO_BELIEVE), Stream.of(jump.quote())).toList();
  }

  /** Whether another source, or the last winners, are nearer to the new price than to the old. */
  private boolean isBorneOut(SourcedQuote quote, Quote last, List<SourcedQuote> usable) {
    return Stream.concat(
            consensus.stream(),
            usable.stream()
                .filter(quote::isIndependentOf)
                .map(other -> other.price().dollars().doubleValue()))
        .anyMatch(other -> quote.price().distanceFrom(other) < last.price().distanceFrom(other));
  }

  private boolean hasLasted(SourcedQuote quote, List<SourcedQuote> usable) {
    return consensus.isEmpty()
        && usable.stream()
            .filter(quote::isIndependentOf)
            .allMatch(
                other ->
                    history.isDemoted(other)
                        || (!other.isLive() && other.distanceFrom(quote) <= AssetQuotes.DAILY_MOVE))
        && pollsOf(quote).size() >= POLLS_TO_BELIEVE;
  }

  /** A market's moves grow with the square root of time. */
  private double plausibleMove(SourcedQuote quote, Quote earlier) {
    double inOneStep = TradingCalendar.of(asset) == TradingCalendar.COINS ? COIN_MOVE : MONEY_MOVE;
    Duration time =
        quote.daily() ? LONGEST : Duration.between(earlier.time(), quote.quote().time()).abs();
    long minutes = Math.clamp(time.toMinutes(), STEP.toMinutes(), LONGEST.toMinutes());
    return inOneStep * Math.sqrt((double) minutes / STEP.toMinutes());
  }
}
