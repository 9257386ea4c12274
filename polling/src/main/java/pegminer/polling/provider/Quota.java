package pegminer.polling.provider;

import java.time.Duration;
import java.util.Locale;

/** How often a provider may be polled. Polls are spread evenly, so the allowance cannot run out. */
public record Quota(int calls, Period period) {
  /** What is polite where no limit is published. */
  public static final Quota POLITE = new Quota(1, Period.SECOND);

  /** The span that a quota is stated over. */
  public enum Period {
    SECOND(1),
    MINUTE(60),
    HOUR(3600),
    DAY(86_400),
    MONTH(31 * 86_400);

    private final int seconds;

    Period(int seconds) {
      this.seconds = seconds;
    }
  }

  public static Quota monthly(int calls) {
    return new Quota(calls, Period.MONTH);
  }

  public Duration interval() {
    return Duration.ofSeconds(period.seconds).dividedBy(calls);
  }

  @Override
  public String toString() {
    return String.format(Locale.ROOT, "%,d/%s", calls, period.name().toLowerCase(Locale.ROOT));
  }
}
