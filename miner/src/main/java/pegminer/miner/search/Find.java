package pegminer.miner.search;

import java.util.List;
import okio.ByteString;
import pegminer.grader.Difficulty;

/** A nonce and the difficulty that a kernel computed for it. */
public record Find(ByteString nonce, Difficulty difficulty) {
  /** The first {@code keep} of {@code bestFirst} that reach the floor. */
  public static List<Find> worthSubmitting(List<Find> bestFirst, Difficulty floor, int keep) {
    return bestFirst.stream()
        .filter(find -> find.difficulty.compareTo(floor) >= 0)
        .limit(keep)
        .toList();
  }
}
