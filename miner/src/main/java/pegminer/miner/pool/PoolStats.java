package pegminer.miner.pool;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What has come of the pool so far. Any thread may read it. */
public final class PoolStats {
  /** What became of a share. */
  public enum ShareOutcome {
    ACCEPTED,
    REJECTED,
    /** Its job had ended, or its connection, before the pool took it. */
    STALE;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  private final Map<ShareOutcome, Long> shares = new ConcurrentHashMap<>();
  private volatile Optional<String> pool = Optional.empty();
  private volatile Optional<String> job = Optional.empty();
  private volatile Optional<String> trouble = Optional.of("no pool has let us in yet");

  public long count(ShareOutcome outcome) {
    return shares.getOrDefault(outcome, 0L);
  }

  /** The one that has let us in. */
  public Optional<String> pool() {
    return pool;
  }

  public Optional<String> job() {
    return job;
  }

  /** Why no pool is connected. */
  public Optional<String> trouble() {
    return trouble;
  }

  @Override
  public String toString() {
    return Stream.of(ShareOutcome.values())
        .map(outcome -> count(outcome) + " " + outcome)
        .collect(Collectors.joining(", "));
  }

  void add(ShareOutcome outcome, int count) {
    shares.merge(outcome, (long) count, Long::sum);
  }

  void connected(String address) {
    pool = Optional.of(address);
    trouble = Optional.empty();
  }

  void working(Optional<String> onJob) {
    job = onJob;
  }

  void disconnected(String why) {
    pool = Optional.empty();
    trouble = Optional.of(why);
  }
}
