package pegminer.miner.search;

import java.util.List;

/** Hashing that can be watched from any thread. */
public interface HashCounter {
  /** Finished hashes, over all jobs. It rises a batch at a time. */
  long hashes();

  /** Each thread's hashes, counting unfinished ones in part, so that they rise smoothly. */
  List<Double> workByThread();
}
