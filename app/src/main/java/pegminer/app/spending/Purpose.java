package pegminer.app.spending;

import java.util.Locale;

/** What credits are paid for. */
public enum Purpose {
  MINING,
  STAKING,
  /** Those that the ledger's API is sent. */
  TRANSACTIONS;

  /** As the metrics spell it. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
