package pegminer.polling.provider;

import static java.time.DayOfWeek.MONDAY;
import static java.time.temporal.TemporalAdjusters.dayOfWeekInMonth;

import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.MonthDay;
import java.time.ZoneOffset;
import java.time.temporal.TemporalAdjusters;
import java.util.Set;

/** When a price can change, in UTC. The closures are wide enough for summer time. */
public enum TradingCalendar {
  COINS,
  CURRENCIES,
  /** New York's and London's exchanges. */
  METALS,
  /** The days on which the European Central Bank publishes rates. */
  TARGET;

  private static final Duration WHOLE_DAY = Duration.ofDays(1);
  private static final Duration BEFORE_A_CLOSED_DAY = Duration.ofHours(20);
  private static final Duration ON_A_SHORT_DAY = Duration.ofHours(17);
  private static final Set<MonthDay> WORLDWIDE = Set.of(MonthDay.of(12, 25), MonthDay.of(1, 1));
  private static final Set<MonthDay> EUROPEAN = Set.of(MonthDay.of(5, 1), MonthDay.of(12, 26));
  private static final Set<MonthDay> AMERICAN = Set.of(MonthDay.of(6, 19), MonthDay.of(7, 4));

  /** Of the market that the asset is traded in. */
  public static TradingCalendar of(String asset) {
    if (Identifiers.isMetal(asset)) {
      return METALS;
    }
    return Identifiers.isCurrency(asset) ? CURRENCIES : COINS;
  }

  /** How much of the time between the two it was open. */
  public Duration openTime(Instant from, Instant to) {
    Duration open = Duration.ZERO;
    LocalDate last = LocalDate.ofInstant(to, ZoneOffset.UTC);
    for (LocalDate day = LocalDate.ofInstant(from, ZoneOffset.UTC);
        !day.isAfter(last);
        day = day.plusDays(1)) {
      Instant opens = day.atStartOfDay().toInstant(ZoneOffset.UTC);
      Instant closes = opens.plus(hoursOn(day));
      Duration part =
          Duration.between(opens.isAfter(from) ? opens : from, closes.isBefore(to) ? closes : to);
      open = part.isPositive() ? open.plus(part) : open;
    }
    return open;
  }

  private Duration hoursOn(LocalDate day) {
    if (isClosed(day)) {
      return Duration.ZERO;
    }
    if (this == METALS && isShortInNewYork(day)) {
      return ON_A_SHORT_DAY;
    }
    return isClosed(day.plusDays(1)) ? BEFORE_A_CLOSED_DAY : WHOLE_DAY;
  }

  private boolean isClosed(LocalDate day) {
    boolean weekend = day.getDayOfWeek().compareTo(DayOfWeek.FRIDAY) > 0;
    return switch (this) {
      case COINS -> false;
      case CURRENCIES -> weekend || WORLDWIDE.contains(MonthDay.from(day));
      case METALS -> weekend || isObserved(WORLDWIDE, day) || isEaster(day.plusDays(2));
      case TARGET ->
          CURRENCIES.isClosed(day)
              || EUROPEAN.contains(MonthDay.from(day))
              || isEaster(day.plusDays(2))
              || isEaster(day.minusDays(1));
    };
  }

  private static boolean isShortInNewYork(LocalDate day) {
    return isObserved(AMERICAN, day)
        || switch (day.getMonth()) {
          case JANUARY, FEBRUARY -> day.equals(day.with(dayOfWeekInMonth(3, MONDAY)));
          case MAY -> day.equals(day.with(dayOfWeekInMonth(-1, MONDAY)));
          case SEPTEMBER -> day.equals(day.with(dayOfWeekInMonth(1, MONDAY)));
          case NOVEMBER -> {
            LocalDate thanksgiving = day.with(dayOfWeekInMonth(4, DayOfWeek.THURSDAY));
            yield day.equals(thanksgiving) || day.equals(thanksgiving.plusDays(1));
          }
          case DECEMBER -> day.getDayOfMonth() == 24;
          default -> false;
        };
  }

  /** A holiday at a weekend is kept on the nearest weekday. */
  private static boolean isObserved(Set<MonthDay> holidays, LocalDate day) {
    return holidays.contains(MonthDay.from(day))
        || (day.getDayOfWeek() == DayOfWeek.FRIDAY
            && holidays.contains(MonthDay.from(day.plusDays(1))))
        || (day.getDayOfWeek() == MONDAY && holidays.contains(MonthDay.from(day.minusDays(1))));
  }

  /** The Sunday after the church's first full moon of spring. This holds from 1900 to 2199. */
  private static boolean isEaster(LocalDate day) {
    int cycle = day.getYear() % 19;
    int daysToFullMoon = (19 * cycle + 24) % 30;
    boolean dayEarlier = daysToFullMoon == 29 || (daysToFullMoon == 28 && cycle > 10);
    LocalDate fullMoon =
        LocalDate.of(day.getYear(), 3, 21).plusDays(daysToFullMoon - (dayEarlier ? 1L : 0L));
    return day.equals(fullMoon.with(TemporalAdjusters.next(DayOfWeek.SUNDAY)));
  }
}
