package pegminer.miner.round;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import pegminer.factom.Hash;
import pegminer.factom.rpc.NodeException;
import pegminer.grader.BlockRules;
import pegminer.grader.Difficulty;
import pegminer.grader.GradedBlock;
import pegminer.grader.Network;
import pegminer.miner.nodes.ClockReading;
import pegminer.miner.opr.OprDraft;
import pegminer.miner.search.Job;
import pegminer.miner.search.NonceSearch;
import pegminer.miner.submit.Delivery;
import pegminer.miner.submit.DryRunSubmitter;
import pegminer.polling.Selection;

/** Our work on one block: at most one search, and the delivery of its finds. */
final class BlockAttempt {
  private static final NonceSearch.Outcome NO_SEARCH =
      new NonceSearch.Outcome(List.of(), Duration.ZERO, List.of());

  /** A search that has finished less than this of what its time implies has a batch still out. */
  private static final double ON_TIME = 0.95;

  private final RoundServices services;
  private final BlockSettings settings;
  private final LosingStreak losses;
  private final Delivery delivery;
  private final Backoff nextDelivery = new Backoff();

  /** Why deliveries have failed since the last that did not. */
  private final Set<String> faults = new LinkedHashSet<>();

  private Optional<StartedSearch> search = Optional.empty();
  private Optional<Instant> hashingUntil = Optional.empty();
  private Optional<EarlySubmission> earlySubmission = Optional.empty();
  private Optional<WinnerPredictor> predictor = Optional.empty();
  private NonceSearch.Outcome outcome = NO_SEARCH;
  private Instant stoppedAt = Instant.MIN;

  private boolean announced;
  private boolean ended;

  private record StartedSearch(FindQueue finds, Instant start) {}

  /** Another look at the finds, for a batch that should have brought the job to this share. */
  private record EarlySubmission(Instant at, double shareOwed) {}

  BlockAttempt(
      RoundServices services, BlockSettings settings, LosingStreak losses, ClockReading reading)
      throws IOException {
    this.services = services;
    this.settings = settings;
    this.losses = losses;
    this.delivery =
        settings
            .submitter()
            .open(services.network().recordChain(), reading, services.chain().parentOf(reading));
  }

  int height() {
    return delivery.height();
  }

  BlockSettings settings() {
    return settings;
  }

  boolean isOn(Hash network) {
    return delivery.isOn(network);
  }

  /** Whether there is anything to report. */
  boolean hasWork() {
    return search.isPresent() || delivery.hasPayments();
  }

  /**
   * Starts hashing, if it has not and the block is still worth it. It takes over the {@code
   * predicted} search if that is on the real winners.
   */
  void startSearch(ClockReading reading, PredictedSearch predicted) throws IOException {
    int wanted = settings.policy().recordsPerBlock() - delivery.taken();
    boolean invested = delivery.taken() > 0 || predicted.isRunningFor(height());
    if (search.isPresent()
        || wanted <= 0
        || !reading.isOpen()
        || Deadlines.isTooLateToStart(reading, wanted, invested, now())) {
      return;
    }
    Network network = services.network();
    Optional<GradedBlock> last =
        height() > network.firstHeight()
            ? Optional.of(services.chain().newest(reading))
            : Optional.empty();
    last.ifPresent(services.listener()::onNewest);
    int allowed = settings.submitter().allowance(delivery, settings.policy());
    BlockRules rules =
        new BlockRules(
            height(),
            network.versionAt(height()).orElseThrow(),
            last.map(GradedBlock::winners).orElse(List.of()));
    Difficulty floor =
        last.map(block -> settings.policy().floorAfter(block, settings.builder()::isOurs))
            .orElse(Difficulty.ZERO);
    Optional<PredictedSearch.Confirmed> confirmed = predicted.confirm(rules);
    OprDraft draft =
        confirmed.isPresent()
            ? confirmed.get().draft()
            : settings.builder().build(rules, last, reading.clock().minuteLength());
    Optional<PriceLoss> loss =
        last.flatMap(block -> losses.before(block, draft.prices(), settings));
    services.listener().onPriceLoss(loss);
    int keep = loss.filter(PriceLoss::limited).isPresent() ? 1 : allowed;
    Instant deadline = Deadlines.stopHashingAt(reading, keep);

    if (confirmed.isPresent()) {
      services.nonceSearch().moveDeadline(deadline);
      begin(draft, floor, keep, confirmed.get().start(), deadline);
    } else if (!Deadlines.isTooLateToStart(reading, keep, delivery.taken() > 0, now())) {
      // Asked again, since catching up with the chain can outlast the block.
      services
          .nonceSearch()
          .start(
              new Job(
                  draft.oprHash(),
                  floor,
                  keep,
                  deadline,
                  Deadlines.checkpoints(reading, deadline)));
      begin(draft, floor, keep, now(), deadline);
    }
  }

  /** When {@link #predictWinners} is next due. */
  Optional<Instant> predictionAlarm(ClockReading reading) {
    return predictor.flatMap(p -> p.alarm(reading, hashingUntil.orElse(stoppedAt)));
  }

  /**
   * Follows this block's entries. Now and then after our search has ended, it says how they would
   * be graded.
   */
  Optional<GradedBlock> predictWinners(ClockReading reading) {
    return predictor.flatMap(
        p -> p.advance(reading, hashingUntil.orElse(stoppedAt), hashingUntil.isPresent()));
  }

  /** The node is on this block, in a minute that it was not in before. */
  void onMinute(ClockReading reading) {
    ended = false;
    if (hashingUntil.filter(deadline -> Deadlines.isNearlyOver(reading, deadline)).isPresent()) {
      Instant start = search.orElseThrow().start();
      double shareOfTime =
          (double) Duration.between(start, now()).toMillis()
              / (double) Math.max(1, Duration.between(start, hashingUntil.get()).toMillis());
      chooseSafeFinds(ON_TIME * shareOfTime, reading);
    }
    delivery.recheck();
    nextDelivery.wake(now());
  }

  /** Does what is due, while the node is on this block. */
  void advance(ClockReading reading) {
    if (hashingUntil.filter(deadline -> !now().isBefore(deadline)).isPresent()) {
      stopSearch();
    }
    if (earlySubmission.filter(look -> !now().isBefore(look.at())).isPresent()
        && chooseSafeFinds(earlySubmission.get().shareOwed(), reading)) {
      nextDelivery.wake(now());
    }
    if (nextDelivery.take(now()) && !delivery.isAccepted()) {
      deliver(reading);
    }
    if (hashingUntil.filter(now()::isBefore).isPresent()) {
      Instant deadline = Deadlines.stopHashingAt(reading, finds().room());
      hashingUntil = Optional.of(deadline);
      services.nonceSearch().moveDeadline(deadline);
    }
    if (search.isPresent() && hashingUntil.isEmpty() && delivery.isSent()) {
      announce();
    }
  }

  Optional<Instant> alarm() {
    return Stream.of(hashingUntil, earlySubmission.map(EarlySubmission::at), nextDelivery.due())
        .flatMap(Optional::stream)
        .min(Comparator.naturalOrder());
  }

  void stopSearch() {
    if (hashingUntil.isPresent()) {
      hashingUntil = Optional.empty();
      earlySubmission = Optional.empty();
      NonceSearch.Outcome all = services.nonceSearch().stop();
      outcome =
          new NonceSearch.Outcome(
              all.hashesByThread(), all.elapsed(), finds().worthSubmitting(all.best()));
      stoppedAt = now();
      finds().offer(outcome.best());
      nextDelivery.wake(now());
    }
  }

  /**
   * Throws the search away, so that another can start. Once a record is paid for, it is ended
   * instead.
   */
  void pause() {
    if (delivery.hasPayments()) {
      stopSearch();
      return;
    }
    delivery.choose(List.of());
    if (hashingUntil.isPresent()) {
      services.nonceSearch().cancel();
      search = Optional.empty();
      hashingUntil = Optional.empty();
      earlySubmission = Optional.empty();
      predictor = Optional.empty();
    }
  }

  /** The node has moved past this block. Says what did not get in. */
  void end() {
    if (ended || !hasWork()) {
      return;
    }
    ended = true;
    stopSearch();
    announce();
    losses.onMined(summary());
    int sent = delivery.submitted().size();
    int chosen = delivery.chosen();
    if (sent < chosen) {
      String why =
          faults.isEmpty()
              ? "the block ended before the node had accepted the first"
              : faults.stream().limit(3).collect(Collectors.joining("; then "));
      warn("submitting stopped after " + sent + " of " + chosen + " records: " + why);
    }
    try {
      settings.submitter().confirm(delivery);
      delivery.lost().forEach(entry -> warn("the node never accepted record " + entry.hash()));
    } catch (IOException _) {
      // The block's result will tell.
    }
  }

  MinedBlock summary() {
    Optional<FindQueue> finds = search.map(StartedSearch::finds);
    return new MinedBlock(
        height(),
        finds.map(f -> f.draft().prices()).orElse(Selection.EMPTY),
        finds.map(FindQueue::floor).orElse(Difficulty.ZERO),
        finds.map(FindQueue::keep).orElse(0),
        outcome,
        delivery.submitted(),
        delivery.withheld(),
        settings.submitter() instanceof DryRunSubmitter);
  }

  private void begin(OprDraft draft, Difficulty floor, int keep, Instant start, Instant deadline) {
    search =
        Optional.of(
            new StartedSearch(new FindQueue(services, delivery, draft, floor, keep), start));
    hashingUntil = Optional.of(deadline);
    if (settings.predict()) {
      predictor = Optional.of(new WinnerPredictor(services, draft.rules(), delivery));
    }
    services.listener().onHashing(height(), draft.prices(), floor);
  }

  private void deliver(ClockReading reading) {
    boolean again = true;
    try {
      settings.submitter().deliver(delivery, settings.policy());
      faults.clear();
    } catch (IOException e) {
      faults.add(String.valueOf(e.getMessage()));
      // No credits, no time or no disk will be the same in a moment, and the next minute tries
      // anew.
      again = e instanceof NodeException || delivery.awaitsConfirmation();
    }
    if (again && !delivery.isAccepted() && now().isBefore(reading.expectedEnd())) {
      nextDelivery.later(now(), reading.shortWait());
    }
  }

  /** Returns whether the search has got that far. If it has not, it is asked again shortly. */
  private boolean chooseSafeFinds(double shareOwed, ClockReading reading) {
    NonceSearch.BestSoFar bestSoFar = services.nonceSearch().bestSoFar();
    if (bestSoFar.shareDone() < shareOwed) {
      Instant soon = now().plus(reading.clock().minuteLength().dividedBy(40));
      earlySubmission = Optional.of(new EarlySubmission(soon, shareOwed));
    } else {
      earlySubmission = Optional.empty();
    }
    int safe = Deadlines.safeFinds(finds().keep(), bestSoFar.shareDone());
    finds().offer(finds().worthSubmitting(bestSoFar.best()).stream().limit(safe).toList());
    return earlySubmission.isEmpty();
  }

  private FindQueue finds() {
    return search.orElseThrow().finds();
  }

  private void announce() {
    if (!announced) {
      announced = true;
      services.listener().onSubmitted(summary());
    }
  }

  private void warn(String message) {
    services.listener().onWarning("block " + height() + ": " + message);
  }

  private Instant now() {
    return services.clock().instant();
  }
}
