package pegminer.app.process;

import java.util.Locale;

/**
 * Something that is wrong now. A service works its problems out from its present state whenever it
 * is asked, so none outlives its cause.
 *
 * @param cure empty where the cause says what to do
 */
public record Problem(Kind kind, String cause, String cure) {
  /** The dashboard lists problems in this order. */
  public enum Kind {
    STALLED,
    PAUSED,
    FAILED_THREAD,
    NO_NODE,
    NODE_SET_ASIDE,
    NO_WORKERS,
    WAITING,
    STAKING,
    LEDGER,
    LOW_CREDITS,
    TOP_UP,
    DISPUTE,
    LOST_ON_PRICE,
    WASTED_RECORD,
    INELIGIBLE_KEY,
    SETTINGS;

    /** As the metrics spell it. */
    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }

    public Problem of(String cause) {
      return of(cause, "");
    }

    public Problem of(String cause, String cure) {
      return new Problem(this, cause, cure);
    }
  }

  @Override
  public String toString() {
    return cure.isEmpty() ? cause : cause + "; " + cure;
  }
}
