package pegminer.miner.farm;

import java.util.Locale;

/** Why the coordinator passed over a message or a find. */
public enum Drop {
  OVERSIZED,
  MALFORMED,
  VERSION,
  STALE,
  REPEATED,
  FALSE,
  /** Its worker, or all unproven workers together, had too many finds waiting. */
  OVERFLOW;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
