package pegminer.app.hashing;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import pegminer.app.monitoring.MonitoringServer;
import pegminer.app.process.Summary;
import pegminer.app.settings.Settings;
import pegminer.lxrhash.LxrHash;
import pegminer.miner.search.HashCounter;
import pegminer.miner.search.NonceSearch;

/** Who does the hashing for a round. */
public interface HashPower {
  /** The plain hash, which grades and vouches for finds. */
  LxrHash hash();

  NonceSearch nonceSearch();

  HashCounter counter();

  /** Takes up changed settings, between jobs. It changes nothing if it throws. */
  void adjust(Settings settings);

  void describeIn(Summary summary);

  /** Fails if the round must not go on. */
  default CompletableFuture<?> failure() {
    return new CompletableFuture<>();
  }

  /** Why nothing can be hashed, if that has gone on for too long. */
  default Optional<String> stall(Optional<Duration> blockLength) {
    return Optional.empty();
  }

  default void showIn(MonitoringServer.Displays displays) {}
}
