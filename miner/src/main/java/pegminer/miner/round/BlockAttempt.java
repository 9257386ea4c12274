package pegminer.miner.round;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import pegminer.factom.Hash;
import pegminer.grader.BlockRules;
import pegminer.grader.Difficulty;
import pegminer.grader.GradedBlock;
import pegminer.grader.Network;
import pegminer.miner.nodes.ClockReading;
import pegminer.miner.opr.OprDraft;
import pegminer.miner.search.Find;
import pegminer.miner.search.Job;
import pegminer.miner.search.NonceSearch;
import pegminer.miner.submit.Delivery;
import pegminer.miner.submit.DryRunSubmitter;
import pegminer.miner.submit.RecordSender;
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
  private final RecordSender sender;
  private final Delivery delivery;
  private Phase phase = new Waiting();

  /** Each leads to the next. Only a pause leads back, from hashing to waiting. */
  private sealed interface Phase {}

  /** There is no search yet. What an earlier run paid for is delivered all the same. */
  private record Waiting() implements Phase {}

  /** In the last minutes, finds that are safe are sent while the search goes on. */
  private record Hashing(Search search, Instant deadline, Optional<EarlyLook> look)
      implements Phase {}

  /** The search is over, and its last finds are being sent. */
  private record Delivering(Search search, Instant stopped, NonceSearch.Outcome outcome)
      implements Phase {}

  /** That has been announced. There is no {@code last} if an earlier run did all the hashing. */
  private record Submitted(Optional<Delivering> last) implements Phase {}

  private record Search(FindQueue finds, Instant start, Optional<WinnerPredictor> predictor) {}

  /** Another look at the finds, for a batch that should have brought the job to this share. */
  private record EarlyLook(Instant at, double shareOwed) {}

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
    this.sender =
        new RecordSender(settings.submitter(), settings.policy(), delivery, services.clock());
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
    return !(phase instanceof Waiting) || delivery.hasPayments();
  }

  /**
   * Starts hashing, if it has not and the block is still worth it. It takes over the {@code
   * predicted} search if that is on the real winners.
   */
  void startSearch(ClockReading reading, PredictedSearch predicted) throws IOException {
    int wanted = settings.policy().recordsPerBlock() - delivery.taken();
    boolean invested = delivery.taken() > 0 || predicted.isRunningFor(height());
    if (!(phase instanceof Waiting)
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
    last.ifPresent(block -> services.tell(new RoundEvent.Newest(block)));
    int allowed = sender.allowance();
    BlockRules rules =
        new BlockRules(
            height(),
            network.versionAt(height()).orElseThrow(),
            last.map(GradedBlock::winners).orElse(List.of()));
    Difficulty floor =
        last.map(block -> settings.policy().floorAfter(block, settings.builder().ours()))
            .orElse(Difficulty.ZERO);
    Optional<PredictedSearch.Confirmed> confirmed = predicted.confirm(rules);
    OprDraft draft =
        confirmed.isPresent()
            ? confirmed.get().draft()
            : settings.builder().build(rules, last, reading.clock().minuteLength());
    Optional<PriceLoss> loss =
        last.flatMap(block -> losses.before(block, draft.prices(), settings));
    int keep = loss.filter(PriceLoss::limited).isPresent() ? 1 : allowed;
    Instant deadline = Deadlines.stopHashingAt(reading, keep);
    if (confirmed.isPresent()) {
      services.nonceSearch().moveDeadline(deadline);
    } else if (Deadlines.isTooLateToStart(reading, keep, delivery.taken() > 0, now())) {
      return; // Catching up with the chain can outlast the block.
    } else {
      services
          .nonceSearch()
          .start(
              new Job(
                  draft.oprHash(),
                  floor,
                  keep,
                  deadline,
                  Deadlines.checkpoints(reading, deadline)));
    }
    Search search =
        new Search(
            new FindQueue(services, delivery, draft, floor, keep),
            confirmed.map(PredictedSearch.Confirmed::start).orElseGet(this::now),
            settings.predict()
                ? Optional.of(new WinnerPredictor(services, rules, delivery))
                : Optional.empty());
    phase = new Hashing(search, deadline, Optional.empty());
    services.tell(new RoundEvent.Hashing(height(), draft.prices(), floor, loss));
  }

  /** The node is on this block, in a minute that it was not in before. */
  void onMinute(ClockReading reading) {
    if (phase instanceof Hashing hashing && Deadlines.isNearlyOver(reading, hashing.deadline())) {
      Instant start = hashing.search().start();
      double shareOfTime =
          (double) Duration.between(start, now()).toMillis()
              / (double) Math.max(1, Duration.between(start, hashing.deadline()).toMillis());
      chooseSafeFinds(hashing, ON_TIME * shareOfTime, reading);
    }
    sender.onMinute();
  }

  /** When {@link #advance} is next due. */
  Optional<Instant> alarm() {
    Stream<Instant> ofSearch =
        phase instanceof Hashing hashing
            ? Stream.concat(
                Stream.of(hashing.deadline()), hashing.look().map(EarlyLook::at).stream())
            : Stream.empty();
    return Stream.concat(ofSearch, sender.alarm().stream()).min(Comparator.naturalOrder());
  }

  /** Does what is due, while the node is on this block. */
  void advance(ClockReading reading) {
    if (phase instanceof Hashing hashing) {
      if (!now().isBefore(hashing.deadline())) {
        stopSearch();
      } else {
        hashing
            .look()
            .filter(look -> !now().isBefore(look.at()))
            .ifPresent(look -> chooseSafeFinds(hashing, look.shareOwed(), reading));
      }
    }
    sender.advance(reading);
    if (phase instanceof Hashing(Search search, Instant old, Optional<EarlyLook> look)
        && now().isBefore(old)) {
      Instant deadline = Deadlines.stopHashingAt(reading, search.finds().room());
      phase = new Hashing(search, deadline, look);
      services.nonceSearch().moveDeadline(deadline);
    } else if (phase instanceof Delivering && delivery.isSent()) {
      announce();
    }
  }

  /** When {@link #predictWinners} is next due. */
  Optional<Instant> predictionAlarm(ClockReading reading) {
    return predictor().flatMap(predictor -> predictor.alarm(reading, searchEnd()));
  }

  /**
   * Follows this block's entries. Now and then after our search has ended, it says how they would
   * be graded.
   */
  Optional<GradedBlock> predictWinners(ClockReading reading) {
    return predictor()
        .flatMap(predictor -> predictor.advance(reading, searchEnd(), phase instanceof Hashing));
  }

  void stopSearch() {
    if (phase instanceof Hashing(Search search, _, _)) {
      // Set first, so that a search that fails as it stops is not stopped again.
      phase = new Delivering(search, now(), NO_SEARCH);
      NonceSearch.Outcome all = services.nonceSearch().stop();
      List<Find> best = search.finds().worthSubmitting(all.best());
      phase =
          new Delivering(
              search, now(), new NonceSearch.Outcome(all.hashesByThread(), all.elapsed(), best));
      search.finds().offer(best);
      sender.makeDue();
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
    if (phase instanceof Hashing) {
      phase = new Waiting();
      services.nonceSearch().cancel();
    }
  }

  /** The node has moved past this block. After a restart it may come back to it. */
  void end() {
    stopSearch();
    announce();
    losses.onMined(summary());
    sender.end(services::warn);
  }

  MinedBlock summary() {
    Optional<FindQueue> finds = finished().map(over -> over.search().finds());
    return new MinedBlock(
        height(),
        finds.map(f -> f.draft().prices()).orElse(Selection.EMPTY),
        finds.map(FindQueue::floor).orElse(Difficulty.ZERO),
        finds.map(FindQueue::keep).orElse(0),
        finished().map(Delivering::outcome).orElse(NO_SEARCH),
        delivery.submitted(),
        delivery.withheld(),
        settings.submitter() instanceof DryRunSubmitter);
  }

  /** If the search has not done the share that it owes, it is looked at again shortly. */
  private void chooseSafeFinds(Hashing hashing, double shareOwed, ClockReading reading) {
    NonceSearch.BestSoFar soFar = services.nonceSearch().bestSoFar();
    FindQueue finds = hashing.search().finds();
    int safe = Deadlines.safeFinds(finds.keep(), soFar.shareDone());
    finds.offer(finds.worthSubmitting(soFar.best()).stream().limit(safe).toList());
    Optional<EarlyLook> next = Optional.empty();
    if (soFar.shareDone() < shareOwed) {
      next =
          Optional.of(
              new EarlyLook(now().plus(reading.clock().minuteLength().dividedBy(40)), shareOwed));
    } else {
      sender.makeDue();
    }
    phase = new Hashing(hashing.search(), hashing.deadline(), next);
  }

  private void announce() {
    if (!(phase instanceof Submitted)) {
      phase = new Submitted(finished());
      services.tell(new RoundEvent.Submitted(summary()));
    }
  }

  private Optional<Delivering> finished() {
    return switch (phase) {
      case Waiting _, Hashing _ -> Optional.empty();
      case Delivering delivering -> Optional.of(delivering);
      case Submitted submitted -> submitted.last();
    };
  }

  private Optional<WinnerPredictor> predictor() {
    return phase instanceof Hashing hashing
        ? hashing.search().predictor()
        : finished().flatMap(over -> over.search().predictor());
  }

  private Instant searchEnd() {
    return phase instanceof Hashing hashing
        ? hashing.deadline()
        : finished().orElseThrow().stopped();
  }

  private Instant now() {
    return services.clock().instant();
  }
}
