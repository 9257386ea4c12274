package pegminer.polling;

import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * What is known of a source.
 *
 * @param quotes the newest for each asset, of whatever age
 * @param polled when it was last asked
 * @param failure why that gave nothing, if it did not
 * @param partialFailure why it gave only some prices, if the source said
 * @param counted when it was last asked in a way that its quota may have counted
 * @param quietUntil until when it has asked to be left alone
 * @param clock as of its last answer
 */
public record SourceState(
    Map<String, Quote> quotes,
    Instant polled,
    Optional<String> failure,
    Optional<String> partialFailure,
    Instant counted,
    Instant quietUntil,
    Optional<ProviderClock> clock) {
  static final SourceState NEW =
      new SourceState(
          Map.of(),
          Instant.EPOCH,
          Optional.empty(),
          Optional.empty(),
          Instant.EPOCH,
          Instant.EPOCH,
          Optional.empty());

  public boolean wasPolled() {
    return polled.isAfter(Instant.EPOCH);
  }

  /** Whether a poll is under way, or was when its process ended. */
  public boolean isUnanswered() {
    return counted.isAfter(polled);
  }

  /** Whether the quote came with the last poll, rather than being left from an earlier one. */
  public boolean isCurrent(Quote quote) {
    return failure.isEmpty() && !isUnanswered() && quote.fetched().equals(polled);
  }

  SourceState asking(Instant now) {
    return new SourceState(quotes, polled, failure, partialFailure, now, quietUntil, clock);
  }

  SourceState answered(Instant now, SourceAnswer answer) {
    // A clock that is merely wrong would have moved on.
    Optional<ProviderClock> stopped =
        clock.filter(last -> answer.providerTime().equals(Optional.of(last.theirs())));
    if (stopped
        .filter(
            last ->
                now.isAfter(last.ours().plus(ProviderClock.MOST_SKEW))
                    && now.isAfter(last.theirs()))
        .isPresent()) {
      return failed(now, new SourceException("it repeats an old reply"));
    }
    Map<String, Quote> merged = new HashMap<>(quotes);
    // A quote that is known only to be old does not displace the last good one.
    answer
        .quotes()
        .forEach(
            (asset, quote) ->
                merged.merge(
                    asset,
                    quote,
                    (last, next) -> next.time().isAfter(Instant.EPOCH) ? next : last));
    return new SourceState(
        Map.copyOf(merged),
        now,
        Optional.empty(),
        answer.fault().map(SourceException::getMessage),
        now,
        answer.fault().flatMap(SourceException::backOff).map(now::plus).orElse(quietUntil),
        stopped.or(() -> answer.providerTime().map(theirs -> new ProviderClock(theirs, now))));
  }

  SourceState failed(Instant now, SourceException e) {
    return new SourceState(
        quotes,
        now,
        Optional.of(String.valueOf(e.getMessage())),
        Optional.empty(),
        e.reached() ? now : counted,
        e.backOff().map(now::plus).orElse(quietUntil),
        clock);
  }
}
