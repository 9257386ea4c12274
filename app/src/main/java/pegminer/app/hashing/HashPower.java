package pegminer.app.hashing;

import java.time.Duration;
import java.util.Optional;
import pegminer.app.process.Service;
import pegminer.lxrhash.LxrHash;
import pegminer.miner.search.HashCounter;
import pegminer.miner.search.NonceSearch;

/** Who does the hashing for a round. */
public interface HashPower extends Service {
  /** The plain hash, which grades and vouches for finds. */
  LxrHash hash();

  NonceSearch nonceSearch();

  HashCounter counter();

  /** Takes up the settings in force. No job may be running. */
  default void adjust() {}

  /** Why nothing can be hashed, if that has gone on for too long. */
  default Optional<String> stall(Optional<Duration> blockLength) {
    return Optional.empty();
  }
}
