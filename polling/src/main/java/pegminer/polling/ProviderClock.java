package pegminer.polling;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** A provider's clock and ours at one moment. */
public record ProviderClock(Instant theirs, Instant ours) {
  /** Clocks that are closer than this are taken to agree. */
  static final Duration MOST_SKEW = Duration.ofMinutes(2);

  /** A cache either keeps the first {@code Date} or renews it, so the nearer reading is taken. */
  static ProviderClock of(Instant date, Duration age, Instant now) {
    return new ProviderClock(
        Collections.min(
            List.of(date, date.plus(age)),
            Comparator.comparing(time -> Duration.between(now, time).abs())),
        now);
  }

  /**
   * By how much our clock is behind the providers', or zero unless most of them agree on that.
   *
   * @param clocks one for each source that answered, empty where it gave no time
   */
  static Duration agreedOffset(List<Optional<ProviderClock>> clocks) {
    List<Duration> offsets =
        clocks.stream().flatMap(Optional::stream).map(ProviderClock::offset).sorted().toList();
    if (offsets.isEmpty()) {
      return Duration.ZERO;
    }
    Duration median = offsets.get(offsets.size() / 2);
    long agreeing = offsets.stream().filter(o -> isSmall(o.minus(median))).count();
    // A date in the past may just be an old reply's, so there the silent sources vote against it.
    int voters = median.isNegative() ? clocks.size() : offsets.size();
    return agreeing * 2 > voters ? median : Duration.ZERO;
  }

  /** How far theirs is ahead of ours. */
  Duration offset() {
    Duration offset = Duration.between(ours, theirs);
    return isSmall(offset) ? Duration.ZERO : offset;
  }

  /** How much older the reply is than it says, given the {@link #agreedOffset}. */
  Duration lagBehind(Duration agreed) {
    Duration lag = agreed.minus(offset());
    return lag.isNegative() || isSmall(lag) ? Duration.ZERO : lag;
  }

  private static boolean isSmall(Duration difference) {
    return difference.abs().compareTo(MOST_SKEW) <= 0;
  }
}
