package pegminer.miner.farm;

import java.time.Instant;
import java.util.HashMap;
import java.util.Map;

/**
 * Sheds a flood by its sender before anything is parsed, so that honest reports do not queue behind
 * it. Each worker has an allowance, and the unproven ones share another, since names cost nothing.
 */
final class WorkerRateLimit {
  /** A worker sends at most ten a second, and a few more around a new job. */
  private static final int EACH_A_SECOND = 30;

  private static final int UNPROVEN_A_SECOND = 3000;

  private final Map<String, Integer> admitted = new HashMap<>();
  private int unproven;
  private long second;

  /** For one thread. */
  boolean admits(String worker, boolean proven, Instant now) {
    if (now.getEpochSecond() != second) {
      second = now.getEpochSecond();
      admitted.clear();
      unproven = 0;
    }
    if (admitted.getOrDefault(worker, 0) >= EACH_A_SECOND
        || (!proven && unproven >= UNPROVEN_A_SECOND)) {
      return false;
    }
    admitted.merge(worker, 1, Integer::sum);
    unproven += proven ? 0 : 1;
    return true;
  }
}
