package pegminer.polling;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pegminer.polling.provider.TradingCalendar;

class TradingCalendarTest {
  @ParameterizedTest
  @CsvSource({
    "COINS, 2026-12-25, 24",
    "CURRENCIES, 2026-10-14, 24",
    "CURRENCIES, 2026-10-16, 20",
    "CURRENCIES, 2026-10-18, 0",
    "CURRENCIES, 2027-01-01, 0",
    "CURRENCIES, 2027-03-26, 20",
    "METALS, 2027-03-25, 20",
    "METALS, 2027-03-26, 0",
    "METALS, 2027-03-29, 24",
    "METALS, 2027-12-24, 0",
    "METALS, 2026-11-26, 17",
    "METALS, 2027-01-18, 17",
    "METALS, 2027-05-31, 17",
    "METALS, 2027-07-05, 17",
    "TARGET, 2026-04-03, 0",
    "TARGET, 2026-04-06, 0",
    "TARGET, 2026-04-07, 24",
    "TARGET, 2026-05-01, 0",
    "TARGET, 2028-12-26, 0",
    "TARGET, 2026-11-26, 24",
    "TARGET, 2038-04-26, 0",
    "TARGET, 2049-04-19, 0",
    "TARGET, 2076-04-20, 0"
  })
  void isOpenForTheHoursOfItsMarket(TradingCalendar calendar, LocalDate day, int hours) {
    Instant start = day.atStartOfDay().toInstant(ZoneOffset.UTC);
    assertThat(calendar.openTime(start, start.plus(Duration.ofDays(1)))).hasHours(hours);
  }
}
