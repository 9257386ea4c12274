package pegminer.polling;

import java.time.Duration;
import java.time.Instant;
import pegminer.polling.provider.Provider.Cadence;
import pegminer.polling.provider.TradingCalendar;

/** Whether a quote is recent enough to use, given that some markets close and some sources lag. */
record Freshness(Duration maxAge) {
  /** A daily figure is dated at midnight, published up to a day on, and then cached. */
  private static final Duration DAILY_LAG = Duration.ofHours(60);

  /** Published up to an hour late, and then cached for up to an hour. */
  private static final Duration HOURLY_LAG = Duration.ofHours(2);

  private static final Duration NEVER_FRESH = Duration.ofDays(10);

  boolean isFresh(String asset, PriceSource source, Instant time, Instant now) {
    Cadence cadence = source.cadence();
    Duration age = Duration.between(time, now);
    // A date may be that of a place where it is tomorrow already.
    Duration mostAhead = cadence == Cadence.DAILY ? Duration.ofDays(1) : maxAge;
    if (age.negated().compareTo(mostAhead) > 0 || age.compareTo(NEVER_FRESH) > 0) {
      return false;
    }
    if (TradingCalendar.of(asset) == TradingCalendar.COINS) {
      return age.compareTo(maxAge) <= 0;
    }
    Duration lag =
        switch (cadence) {
          case LIVE -> Duration.ZERO;
          case HOURLY -> HOURLY_LAG;
          case DAILY -> DAILY_LAG;
        };
    return source.calendar(asset).openTime(time, now).compareTo(maxAge.plus(lag)) <= 0;
  }
}
