package pegminer.miner.round;

import java.time.Instant;
import java.util.Optional;
import pegminer.factom.Hash;
import pegminer.grader.BlockRules;
import pegminer.grader.GradedBlock;
import pegminer.miner.nodes.ClockReading;
import pegminer.miner.opr.NoRecordException;
import pegminer.miner.opr.OprDraft;
import pegminer.miner.search.Job;

/**
 * The search for the next block's record, on winners that are only predicted. It has no submitter,
 * so nothing can be paid for until {@link #confirm} has handed it to that block's attempt.
 */
final class PredictedSearch {
  private static final int LONGEST_MINUTES = 12;

  private final RoundServices services;
  private Optional<Unconfirmed> running = Optional.empty();

  /** A search that was on the right winners, and is still running. */
  record Confirmed(OprDraft draft, Instant start) {}

  private record Unconfirmed(
      Hash network, OprDraft draft, int keep, Instant start, Instant deadline) {}

  PredictedSearch(RoundServices services) {
    this.services = services;
  }

  boolean isRunningFor(int height) {
    return running.filter(search -> search.draft().height() == height).isPresent();
  }

  /** Hashes for the block after {@code predicted}. A search on the same winners goes on. */
  void predict(GradedBlock predicted, BlockSettings settings, ClockReading reading) {
    int height = predicted.rules().height() + 1;
    BlockRules rules =
        new BlockRules(
            height, services.network().versionAt(height).orElseThrow(), predicted.winners());
    if (running.filter(search -> search.draft().rules().equals(rules)).isPresent()) {
      return;
    }
    cancel();
    int keep = settings.policy().recordsPerBlock();
    Instant ownDeadline = Deadlines.stopHashingAt(reading, keep);
    Instant deadline = ownDeadline.plus(reading.clock().blockLength());
    if (outlastsItsPrices(now(), deadline, reading)) {
      return;
    }
    OprDraft draft;
    try {
      draft = settings.builder().buildAtOnce(rules, predicted, reading.clock().minuteLength());
    } catch (NoRecordException _) {
      return; // The next turn tries again, and minute 1 says why.
    }
    services
        .nonceSearch()
        .start(
            new Job(
                draft.oprHash(),
                settings.policy().floorAfter(predicted, settings.builder().ours()),
                keep,
                deadline,
                Deadlines.checkpoints(reading, ownDeadline)));
    running = Optional.of(new Unconfirmed(reading.network(), draft, keep, now(), deadline));
    services.tell(new RoundEvent.Predicting(height));
  }

  /**
   * Moves the deadline with the node's clock, and gives up a search that its block has left behind.
   */
  void follow(ClockReading reading) {
    if (running.isEmpty()) {
      return;
    }
    Unconfirmed search = running.get();
    int blocksAhead = search.draft().height() - reading.clock().height();
    if (blocksAhead < 0
        || blocksAhead > 1
        || !search.network().equals(reading.network())
        || !now().isBefore(search.deadline())) {
      cancel();
      return;
    }
    Instant deadline =
        Deadlines.stopHashingAt(reading, search.keep())
            .plus(reading.clock().blockLength().multipliedBy(blocksAhead));
    if (outlastsItsPrices(search.start(), deadline, reading)) {
      cancel();
      return;
    }
    services.nonceSearch().moveDeadline(deadline);
    running =
        Optional.of(
            new Unconfirmed(
                search.network(), search.draft(), search.keep(), search.start(), deadline));
  }

  /**
   * Hands the search over if it is on these rules, and otherwise ends it. Either way none is left
   * here.
   */
  Optional<Confirmed> confirm(BlockRules actual) {
    Optional<Unconfirmed> search =
        running.filter(s -> s.draft().height() == actual.height() && now().isBefore(s.deadline()));
    boolean hit = search.filter(s -> s.draft().rules().equals(actual)).isPresent();
    search.ifPresent(_ -> services.tell(new RoundEvent.PredictionChecked(actual.height(), hit)));
    if (!hit) {
      cancel();
      return Optional.empty();
    }
    running = Optional.empty();
    return search.map(s -> new Confirmed(s.draft(), s.start()));
  }

  void cancel() {
    if (running.isPresent()) {
      running = Optional.empty();
      services.nonceSearch().cancel();
    }
  }

  /** After a stall, the other miners' prices would be much newer than ours. */
  private static boolean outlastsItsPrices(Instant start, Instant deadline, ClockReading reading) {
    return start
        .plus(reading.clock().minuteLength().multipliedBy(LONGEST_MINUTES))
        .isBefore(deadline);
  }

  private Instant now() {
    return services.clock().instant();
  }
}
