package pegminer.miner.farm;

import java.util.Locale;

/** Why the coordinator passed over a message or a find. */
public enum DropReason {
  OVERSIZED,
  MALFORMED,
  VERSION,
  STALE,
  REPEATED,
  FALSE,
  /** Its worker, or all unproven workers together, sent too much. */
  OVERFLOW;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
