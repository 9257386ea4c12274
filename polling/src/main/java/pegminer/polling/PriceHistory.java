package pegminer.polling;

import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;

/**
 * Every asset's history as of one block. A block's prices may be chosen many times, each time from
 * the history of the block before.
 */
record PriceHistory(int height, Instant at, Map<String, AssetHistory> assets) {
  static final PriceHistory NONE =
      new PriceHistory(ChainEvidence.NONE.height(), Instant.EPOCH, Map.of());

  /** After a longer pause, what we last saw says little. */
  private static final Duration LONGEST_PAUSE = Duration.ofHours(2);

  AssetHistory of(String asset, String sources, Instant now) {
    return Optional.ofNullable(assets.get(asset))
        .filter(history -> history.sources().equals(sources))
        .filter(_ -> Duration.between(at, now).abs().compareTo(LONGEST_PAUSE) <= 0)
        .orElseGet(() -> AssetHistory.empty(sources));
  }
}
