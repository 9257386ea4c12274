package pegminer.miner.search;

import static pegminer.miner.search.HashingMethod.SMALL_BATCH;
import static pegminer.miner.search.NonceSpace.NONCE_BYTES;

import pegminer.lxrhash.BatchHasher;

/** One thread's own batches, which take some tens of milliseconds each. */
final class SmallBatches {

  private final BatchHasher hasher;
  private final byte[] inputs =
      new byte[SMALL_BATCH * (Job.OPR_HASH_BYTES + Job.MAX_PREFIX_BYTES + NONCE_BYTES)];
  private final long[] difficulties = new long[SMALL_BATCH];
  private volatile long hashes;

  SmallBatches(BatchHasher hasher) {
    this.hasher = hasher;
  }

  /** Over all jobs. Any thread may ask. */
  long hashes() {
    return hashes;
  }

  @SuppressWarnings("NonAtomicVolatileUpdate") // Only the hashing thread writes.
  void hashOne(RunningJob search) {
    byte[] prefix = search.inputPrefix;
    int length = prefix.length + NONCE_BYTES;
    long first = search.nonces.reserve(SMALL_BATCH);
    for (int lane = 0; lane < SMALL_BATCH; lane++) {
      System.arraycopy(prefix, 0, inputs, lane * length, prefix.length);
      NonceSpace.write(first + lane, inputs, lane * length + prefix.length);
    }
    int finished =
        hasher.leadingWords(
            inputs, length, SMALL_BATCH, difficulties, (_, all) -> search.isOverdue() ? 0 : all);
    search.results.add(first, difficulties, finished);
    hashes += finished;
  }
}
