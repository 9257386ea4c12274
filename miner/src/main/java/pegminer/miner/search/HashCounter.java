package pegminer.miner.search;

import java.util.List;
import java.util.Optional;
import pegminer.grader.Difficulty;

/** Hashing that can be watched from any thread. */
public interface HashCounter {
  /** Finished hashes, over all jobs. It rises a batch at a time. */
  long hashes();

  /** Each thread's hashes, counting unfinished ones in part, so that they rise smoothly. */
  List<Double> workByThread();

  /**
   * Of the present job or the last. Empty if no find has reached its floor, or none is kept here.
   */
  default Optional<Difficulty> best() {
    return Optional.empty();
  }
}
