package pegminer.miner.search;

import java.time.Instant;

/** Times as numbers, for arithmetic with rates. */
final class Seconds {
  private Seconds() {}

  static double between(Instant from, Instant to) {
    // Not Duration.between, which is slow for an instant centuries away.
    return (double) (to.getEpochSecond() - from.getEpochSecond())
        + (to.getNano() - from.getNano()) / 1e9;
  }
}
