package pegminer.miner.search;

import java.time.Duration;
import java.time.Instant;
import java.util.List;

/** Runs one job at a time. */
public interface NonceSearch {
  /** What a job came to. Only finished hashes are counted, and {@code best} is of those. */
  record Outcome(List<Long> hashesByThread, Duration elapsed, List<Find> best) {
    public int threads() {
      return hashesByThread.size();
    }

    public long hashes() {
      return hashesByThread.stream().mapToLong(Long::longValue).sum();
    }

    public double seconds() {
      return (double) elapsed.toNanos() / 1e9;
    }

    public double hashrate() {
      return hashes() == 0 ? 0 : (double) hashes() / seconds();
    }
  }

  /**
   * The best finds so far, and the share of the job's expected hashes that they are the best of.
   */
  record BestSoFar(List<Find> best, double shareDone) {}

  /** Returns at once. */
  void start(Job job);

  /** Gives the running job another deadline. */
  void moveDeadline(Instant deadline);

  /** Leaves the job running. */
  BestSoFar bestSoFar();

  /** Ends the job, within some 50 ms. Before its deadline, that loses the batches in hand. */
  Outcome stop();

  /** Ends the job as quickly, and throws its work away. */
  void cancel();
}
