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
 * @param counted when it was last asked in a way that its quota may have counted
 * @param quietUntil until when it has asked to be left alone
 */
public record SourceState(
    Map<String, Quote> quotes,
    Instant polled,
    Optional<String> failure,
    Instant counted,
    Instant quietUntil) {
  static final SourceState NEW =
      new SourceState(Map.of(), Instant.EPOCH, Optional.empty(), Instant.EPOCH, Instant.EPOCH);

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
    return new SourceState(quotes, polled, failure, now, quietUntil);
  }

  SourceState answered(Instant now, Map<String, Quote> fresh) {
    Map<String, Quote> merged = new HashMap<>(quotes);
    merged.putAll(fresh);
    return new SourceState(Map.copyOf(merged), now, Optional.empty(), now, quietUntil);
  }

  SourceState failed(Instant now, SourceException e) {
    return new SourceState(
        quotes,
        now,
        Optional.of(String.valueOf(e.getMessage())),
        e.reached() ? now : counted,
        e.backOff().map(now::plus).orElse(quietUntil));
  }
}
