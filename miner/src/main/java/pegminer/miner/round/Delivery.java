package pegminer.miner.round;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import pegminer.factom.Commit;
import pegminer.miner.search.Find;

/** How far the {@link Submitter} has come with one block's finds. */
final class Delivery {
  final Draft draft;
  final Deque<Find> unsent;
  final List<Submission> sent = new ArrayList<>();

  /** The first unsent find's commit, if the node may have taken it. It is never signed again. */
  @Nullable Commit inDoubt;

  /** Why the last try stopped short. */
  String fault = "";

  Delivery(Draft draft, List<Find> finds) {
    this.draft = draft;
    this.unsent = new ArrayDeque<>(finds);
  }
}
