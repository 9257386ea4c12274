package pegminer.miner.search;

import java.time.Instant;
import java.util.List;
import pegminer.grader.Difficulty;

/**
 * A search whose finds are taken as they come, for whoever else judges them. One thread drives it.
 */
public interface StreamingSearch extends HashCounter {
  /**
   * Returns at once. The job's {@code keep} bounds what is held between two calls of {@link
   * #takeFinds}.
   */
  void start(Job job);

  void moveDeadline(Instant deadline);

  void setFloor(Difficulty floor);

  /**
   * The job's finds since the last call, best first. It may be called once more after the job has
   * ended.
   */
  List<Find> takeFinds();

  /** Ends the job within some 50 ms, and loses the batches in hand. */
  void cancel();

  /** Ends the job, letting batches that are all but done finish. */
  void finish();
}
