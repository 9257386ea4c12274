package pegminer.polling;

import java.time.Instant;

/** A price that was in the running for an asset, and what became of it. */
public record Candidate(String source, Price price, Instant time, Status status) {
  /** The source's name for a price that the operator set. */
  public static final String FIXED = "fixed";

  /** What became of a candidate. */
  public enum Status {
    /** Usable: chosen, or behind a more trusted source. */
    GOOD,
    /** Its source has since failed to give a price, so it ranks behind every current one. */
    LAST_GOOD,
    /** Too far from the others, or from our last price. */
    OUTLIER,
    /** Too old, or dated in the future. */
    STALE
  }
}
