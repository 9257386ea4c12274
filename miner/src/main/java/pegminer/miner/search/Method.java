package pegminer.miner.search;

import pegminer.lxrhash.Kernel;

/** A kernel, and the most nonces that a thread hashes at once with it. */
public record Method(Kernel kernel, int batch) {
  /** The batch whose registers fit the first-level cache. */
  public static final int SMALL_BATCH = 1024;

  /** The kernel's state and the worker's buffers, for each nonce of a batch. */
  public static final int BYTES_PER_NONCE = 364;

  public static Method small(Kernel kernel) {
    return new Method(kernel, SMALL_BATCH);
  }
}
