package pegminer.polling;

import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.MonthDay;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.Set;
import pegminer.polling.provider.Identifiers;
import pegminer.polling.provider.Provider.Cadence;

/** Whether a quote is recent enough to use, given that some markets close and some sources lag. */
record Freshness(Duration maxAge) {
  /** A daily figure is dated at midnight, published up to a day on, and then cached. */
  private static final Duration DAILY_LAG = Duration.ofHours(60);

  /** Published up to an hour late, and then cached for up to an hour. */
  private static final Duration HOURLY_LAG = Duration.ofHours(2);

  private static final Duration NEVER_FRESH = Duration.ofDays(10);
  private static final Set<MonthDay> HOLIDAYS = Set.of(MonthDay.of(12, 25), MonthDay.of(1, 1));

  boolean isFresh(String asset, Cadence cadence, Instant time, Instant now) {
    Duration age = Duration.between(time, now);
    // A date may be that of a place where it is tomorrow already.
    Duration mostAhead = cadence == Cadence.DAILY ? Duration.ofDays(1) : maxAge;
    if (age.negated().compareTo(mostAhead) > 0 || age.compareTo(NEVER_FRESH) > 0) {
      return false;
    }
    if (!Identifiers.isCurrencyOrMetal(asset)) {
      return age.compareTo(maxAge) <= 0;
    }
    Duration lag =
        switch (cadence) {
          case LIVE -> Duration.ZERO;
          case HOURLY -> HOURLY_LAG;
          case DAILY -> DAILY_LAG;
        };
    return openTime(time, now).compareTo(maxAge.plus(lag)) <= 0;
  }

  private static Duration openTime(Instant from, Instant to) {
    Duration open = Duration.ZERO;
    for (Instant start = from; start.isBefore(to); ) {
      Instant nextHour = start.truncatedTo(ChronoUnit.HOURS).plus(1, ChronoUnit.HOURS);
      if (isOpen(start.atZone(ZoneOffset.UTC))) {
        open = open.plus(Duration.between(start, nextHour.isBefore(to) ? nextHour : to));
      }
      start = nextHour;
    }
    return open;
  }

  /** Closed from Friday 20:00 to Sunday's end, UTC: wide enough for metals and for summer time. */
  private static boolean isOpen(ZonedDateTime time) {
    DayOfWeek day = time.getDayOfWeek();
    return day != DayOfWeek.SATURDAY
        && day != DayOfWeek.SUNDAY
        && !(day == DayOfWeek.FRIDAY && time.getHour() >= 20)
        && !HOLIDAYS.contains(MonthDay.from(time));
  }
}
