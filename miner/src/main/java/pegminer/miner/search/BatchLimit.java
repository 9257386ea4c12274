package pegminer.miner.search;

import java.time.Duration;
import java.time.Instant;

/** How long a job's batches may take. A batch gives no finds until its end. */
@FunctionalInterface
public interface BatchLimit {
  /** Only the deadline and the checkpoints limit them. */
  BatchLimit NONE = of(Duration.ofDays(1));

  /**
   * The longest that a batch may take.
   *
   * @param firm whether later finds are worthless, so that a late batch must drop nonces
   */
  record Span(Duration length, boolean firm) {}

  /** For a batch that begins then. Any thread may ask. */
  Span at(Instant start);

  static BatchLimit of(Duration longest) {
    return _ -> new Span(longest, false);
  }
}
