package pegminer.miner.round;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import pegminer.grader.Difficulty;
import pegminer.miner.opr.OprDraft;
import pegminer.miner.search.Find;
import pegminer.miner.submit.Delivery;
import pegminer.miner.submit.Submission;

/** Passes one search's finds on to the block's delivery: each once, rehashed, within its limit. */
final class FindQueue {
  private final RoundServices services;
  private final Delivery delivery;
  private final OprDraft draft;
  private final Difficulty floor;
  private final int keep;

  /** The block's records in all, an earlier run's included. */
  private final int limit;

  private final Set<Find> disproved = new HashSet<>();

  FindQueue(RoundServices services, Delivery delivery, OprDraft draft, Difficulty floor, int keep) {
    this.services = services;
    this.delivery = delivery;
    this.draft = draft;
    this.floor = floor;
    this.keep = keep;
    this.limit = delivery.taken() + keep;
  }

  OprDraft draft() {
    return draft;
  }

  Difficulty floor() {
    return floor;
  }

  int keep() {
    return keep;
  }

  /** How many more records the block may have. */
  int room() {
    return limit - delivery.taken();
  }

  /** A predicted search began before the floor and the caps were known. */
  List<Find> worthSubmitting(List<Find> finds) {
    return Find.worthSubmitting(finds, floor, keep);
  }

  void offer(List<Find> finds) {
    delivery.choose(
        finds.stream()
            .filter(find -> !delivery.has(find) && hashesTrue(find))
            .limit(room())
            .map(find -> Submission.of(services.network().recordChain(), draft, find))
            .toList());
  }

  private boolean hashesTrue(Find find) {
    boolean holds =
        services.proofOfWork().difficulty(draft.oprHash(), find.nonce()).equals(find.difficulty());
    if (!holds && disproved.add(find)) {
      services.warn(
          "block %s: nonce %s hashed differently the second time and was dropped; check this machine's memory"
              .formatted(delivery.height(), find.nonce().hex()));
    }
    return holds;
  }
}
