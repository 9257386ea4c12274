package pegminer.miner.search;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import okio.ByteString;
import pegminer.factom.Hash;
import pegminer.grader.Difficulty;

/**
 * A search, until a deadline, for a record's {@code keep} best nonces at or above a floor.
 *
 * @param prefix what every nonce starts with
 * @param checkpoints how long before the deadline the finds so far will be looked at, so that a
 *     batch should end by then
 */
public record Job(
    Hash oprHash,
    Difficulty floor,
    int keep,
    Instant deadline,
    ByteString prefix,
    List<Duration> checkpoints,
    BatchLimit batchLimit) {
  public static final int OPR_HASH_BYTES = 32;
  public static final int MAX_PREFIX_BYTES = 4;

  /** What follows the prefix in a nonce. */
  public static final int COUNTER_BYTES = NonceSpace.NONCE_BYTES;

  public Job {
    if (prefix.size() > MAX_PREFIX_BYTES) {
      throw new IllegalArgumentException(
          "a nonce prefix has at most " + MAX_PREFIX_BYTES + " bytes");
    }
    checkpoints = List.copyOf(checkpoints);
  }

  /** For a miner on its own. */
  public Job(
      Hash oprHash, Difficulty floor, int keep, Instant deadline, List<Duration> checkpoints) {
    this(oprHash, floor, keep, deadline, ByteString.EMPTY, checkpoints, BatchLimit.NONE);
  }

  /** For a miner on its own, whose finds can wait for the deadline. */
  public Job(Hash oprHash, Difficulty floor, int keep, Instant deadline) {
    this(oprHash, floor, keep, deadline, List.of());
  }
}
