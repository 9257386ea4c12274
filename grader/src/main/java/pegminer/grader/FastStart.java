package pegminer.grader;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import pegminer.factom.EntryBlock;

/**
 * Finds the previous winners without the chain's history: it takes those that one block's proof of
 * work agrees on, grades forward, and sees whether the next blocks' work names the result.
 */
final class FastStart {
  /** The block that is believed, and those that confirm it. */
  static final int BLOCKS = 8;

  /** A block and its outcome, not yet stored. */
  record Trial(EntryBlock source, GradedBlock graded) {}

  /** Reads a block's entries as if these were its previous winners. */
  @FunctionalInterface
  interface Reader {
    BlockGrading read(EntryBlock block, List<String> previousWinners) throws IOException;
  }

  private FastStart() {}

  /** Grades from the cursor on. Empty unless more blocks confirm the first than dispute it. */
  static List<Trial> attempt(Backlog.Cursor blocks, Reader reader) throws IOException {
    List<Trial> trials = new ArrayList<>();
    while (trials.isEmpty() && blocks.hasNext()) {
      EntryBlock block = blocks.next();
      Optional<List<String>> named = reader.read(block, List.of()).vote().majority();
      if (named.isPresent()) {
        trials.add(new Trial(block, reader.read(block, named.get()).finish(true)));
      }
    }
    int confirmations = 0;
    while (trials.size() < BLOCKS && blocks.hasNext()) {
      EntryBlock block = blocks.next();
      BlockGrading grading = reader.read(block, trials.getLast().graded().winners());
      trials.add(new Trial(block, grading.finish(true)));
      if (!grading.vote().isEmpty()) {
        confirmations += trials.getLast().graded().isDisputed() ? -1 : 1;
      }
    }
    return confirmations > 0 ? trials : List.of();
  }
}
