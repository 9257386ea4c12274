package pegminer.miner.search;

import pegminer.lxrhash.Kernel;

/**
 * A kernel, and the most nonces that it hashes at once.
 *
 * @param batch for all threads together if the kernel is partitioned, and otherwise for each
 * @param rates by which partitioned batches are planned
 */
public record HashingMethod(Kernel kernel, int batch, RateCurve rates) {
  /** The batch whose registers fit the first-level cache. */
  public static final int SMALL_BATCH = 1024;

  /** Below this, sorting the reads costs more than it saves on any machine. */
  public static final int SMALLEST_SHARED_BATCH = 1 << 16;

  /** The kernel's state, for each nonce of a batch. */
  public static final int BYTES_PER_NONCE = 305;

  /** A thread's small batch, with its inputs. */
  public static final int SMALL_BYTES_PER_THREAD = 364 * SMALL_BATCH;

  /** The same, and the thread's buffers for a shared batch. */
  public static final int SHARING_BYTES_PER_THREAD = 1 << 20;

  public static HashingMethod small(Kernel kernel) {
    return new HashingMethod(kernel, SMALL_BATCH, RateCurve.guessed(1));
  }

  public static HashingMethod shared(int batch, RateCurve rates) {
    return new HashingMethod(Kernel.PARTITIONED, batch, rates);
  }

  public boolean isShared() {
    return kernel == Kernel.PARTITIONED;
  }

  /** The memory that its batches take. */
  public long bytes(int threads) {
    return isShared()
        ? (long) batch * BYTES_PER_NONCE + (long) threads * SHARING_BYTES_PER_THREAD
        : (long) threads * SMALL_BYTES_PER_THREAD;
  }

  /** What a job must last to have room for one whole batch; 0 for small batches. */
  public double secondsForWholeBatch() {
    return isShared() ? BatchPlanner.secondsToFit(batch / rates.at(batch)) : 0;
  }

  /** With no more room than a job of this length could use, were the machine half as fast again. */
  public HashingMethod sizedFor(double seconds) {
    return isShared()
        ? shared(
            Math.min(batch, Math.max(SMALLEST_SHARED_BATCH, rates.noncesIn(1.5 * seconds, batch))),
            rates)
        : this;
  }
}
