package pegminer.polling;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * Every asset's history as of one block. A block's prices may be chosen many times, each time from
 * the history of the block before.
 */
record PriceHistory(int height, Instant at, Map<String, AssetHistory> assets) {
  /** Of its file, which holds these components, and those within them, by name. */
  static final int FORMAT = 1;

  static final PriceHistory NONE =
      new PriceHistory(ChainEvidence.NONE.height(), Instant.EPOCH, Map.of());

  /** After a longer pause, what we last saw says little. */
  private static final Duration LONGEST_PAUSE = Duration.ofHours(2);

  boolean isOfABlock() {
    return height != NONE.height;
  }

  boolean isRecent(Instant now) {
    return Duration.between(at, now).abs().compareTo(LONGEST_PAUSE) <= 0;
  }

  boolean isOfSameQuotesAs(PriceHistory other) {
    return height == other.height && quoted().equals(other.quoted());
  }

  private Map<String, List<Price>> quoted() {
    return assets.entrySet().stream()
        .collect(Collectors.toMap(Map.Entry::getKey, entry -> entry.getValue().quoted()));
  }

  AssetHistory of(String asset, String sources, Instant now) {
    return Optional.ofNullable(assets.get(asset))
        .filter(history -> history.sources().equals(sources))
        .filter(_ -> isRecent(now))
        .orElseGet(() -> AssetHistory.empty(sources));
  }
}
