package pegminer.miner.search;

import java.time.Duration;
import java.time.Instant;
import okio.ByteString;
import pegminer.factom.Hash;
import pegminer.grader.Difficulty;

/**
 * A search, until a deadline, for a record's {@code keep} best nonces at or above a floor.
 *
 * @param prefix what every nonce starts with
 * @param longestBatch how long a find may wait for the rest of its batch
 */
public record Job(
    Hash oprHash,
    Difficulty floor,
    int keep,
    Instant deadline,
    ByteString prefix,
    Duration longestBatch) {
  public static final int MAX_PREFIX_BYTES = 4;

  public Job {
    if (prefix.size() > MAX_PREFIX_BYTES) {
      throw new IllegalArgumentException(
          "a nonce prefix has at most " + MAX_PREFIX_BYTES + " bytes");
    }
  }

  /** For a miner on its own, whose finds can wait for the deadline. */
  public Job(Hash oprHash, Difficulty floor, int keep, Instant deadline) {
    this(oprHash, floor, keep, deadline, ByteString.EMPTY, Duration.ofDays(1));
  }
}
