package pegminer.miner.pool;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import pegminer.miner.pool.PoolStats.ShareOutcome;

/**
 * Tells stale shares from rejected ones. Prosper refuses every share in the minute before a new
 * job, and gives no reason, so a refusal is judged by what follows it.
 */
final class RefusedShares {
  /** A minute of a ten-minute block, which factomd lets overrun by half. */
  private static final Duration LONGEST_MINUTE_ZERO = Duration.ofSeconds(90);

  private final PoolStats stats;
  private final Deque<Instant> unexplained = new ArrayDeque<>();
  private boolean anyAccepted;

  RefusedShares(PoolStats stats) {
    this.stats = stats;
  }

  void onAccepted() {
    anyAccepted = true;
    settle(ShareOutcome.REJECTED);
  }

  void onRefused(Instant now) {
    unexplained.add(now);
    // A pool that has taken nothing may be on another table, and that must show at once.
    while (!unexplained.isEmpty()
        && (!anyAccepted || now.isAfter(unexplained.getFirst().plus(LONGEST_MINUTE_ZERO)))) {
      unexplained.removeFirst();
      stats.add(ShareOutcome.REJECTED, 1);
    }
  }

  /** The job or the connection has ended. */
  void onJobEnd() {
    settle(ShareOutcome.STALE);
  }

  private void settle(ShareOutcome outcome) {
    stats.add(outcome, unexplained.size());
    unexplained.clear();
  }
}
