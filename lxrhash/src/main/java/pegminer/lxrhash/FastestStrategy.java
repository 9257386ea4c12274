package pegminer.lxrhash;

/**
 * Finds the fastest of several ways to do a task that recurs. Now and then a challenger does the
 * task in place of the leader, and the two times are compared. For one thread at a time.
 */
final class FastestStrategy {
  static final int TASKS_PER_TRIAL = 64;

  /** One time may be spoilt by an interrupt, so a challenger must be this many wins ahead. */
  private static final int WINS_TO_LEAD = 2;

  private final int[] wins;
  private int leader;
  private int challenger;
  private int sinceTrial;
  private long leaderNanos;

  FastestStrategy(int ways) {
    wins = new int[ways];
  }

  /** The way to do the next task, from among the first {@code eligible}. */
  int next(int eligible) {
    leader = leader < eligible ? leader : 0;
    if (!isTrial()) {
      return leader;
    }
    challenger = (challenger + 1) % eligible;
    challenger = challenger == leader ? (challenger + 1) % eligible : challenger;
    return challenger;
  }

  /** How long that task took. */
  void took(long nanos) {
    if (!isTrial()) {
      leaderNanos = nanos;
      sinceTrial++;
      return;
    }
    sinceTrial = 0;
    wins[challenger] = Math.max(0, wins[challenger] + (nanos < leaderNanos ? 1 : -1));
    if (wins[challenger] == WINS_TO_LEAD) {
      wins[challenger] = 0;
      leader = challenger;
    }
  }

  private boolean isTrial() {
    return sinceTrial == TASKS_PER_TRIAL - 1;
  }
}
