package pegminer.miner.search;

import java.time.Duration;
import java.util.List;

/** Runs one job at a time. */
public interface Searcher {
  /** What a job came to. Only finished hashes are counted, and {@code best} is of those. */
  record Outcome(int threads, long hashes, Duration elapsed, List<Find> best) {
    public double seconds() {
      return (double) elapsed.toNanos() / 1e9;
    }

    public double hashrate() {
      return hashes == 0 ? 0 : (double) hashes / seconds();
    }
  }

  /** Returns at once, and searches until {@link #stop}. */
  void start(Job job);

  Outcome stop();
}
