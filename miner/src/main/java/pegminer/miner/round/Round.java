package pegminer.miner.round;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import pegminer.factom.rpc.BlockClock;
import pegminer.factom.rpc.NodeException;
import pegminer.grader.BlockRules;
import pegminer.grader.Difficulty;
import pegminer.grader.Network;
import pegminer.grader.QuickGrader;
import pegminer.miner.search.Job;
import pegminer.miner.search.Searcher;

/**
 * The miner's state machine: idle, hashing, sending, confirming, and idle again. It keeps no time:
 * {@link MiningLoop} tells it when the node's clock moves and wakes it when it asks. Whatever fails
 * is reported, and tried again at the node's next minute.
 */
public final class Round {
  private static final int REMEMBERED_BLOCKS = 16;

  private sealed interface State {}

  private record Idle() implements State {}

  private record Hashing(Draft draft, Difficulty floor, Reading reading) implements State {}

  private record Sending(Hashing search, Searcher.Outcome outcome, Delivery delivery, Instant next)
      implements State {}

  private record Confirming(int height, List<Submission> waiting, Duration interval, Instant next)
      implements State {}

  private final Network network;
  private final QuickGrader grader;
  private final OprBuilder builder;
  private final Searcher searcher;
  private final Submitter submitter;
  private final Policy policy;
  private final InstantSource clock;
  private final RoundListener listener;

  private final Deque<MinedBlock> ungraded = new ArrayDeque<>();

  /** So that a node which steps back is not paid for one block twice. */
  private final Deque<BlockRules> mined = new ArrayDeque<>();

  private State state = new Idle();
  private long blocksStarted;

  public Round(
      Network network,
      QuickGrader grader,
      OprBuilder builder,
      Searcher searcher,
      Submitter submitter,
      Policy policy,
      InstantSource clock,
      RoundListener listener) {
    this.network = network;
    this.grader = grader;
    this.builder = builder;
    this.searcher = searcher;
    this.submitter = submitter;
    this.policy = policy;
    this.clock = clock;
    this.listener = listener;
  }

  /** The node has reached another minute, or saved another block. */
  void onReading(Reading reading) {
    int height = reading.clock().height();
    if (reading.clock().minute() == 0 && blocksStarted < policy.blocks()) {
      network.versionAt(height).ifPresent(builder::prepare);
    }
    if (state instanceof Hashing hashing && height >= hashing.draft().height()) {
      if (height == hashing.draft().height()) {
        state = new Hashing(hashing.draft(), hashing.floor(), reading);
        searcher.moveDeadline(policy.stopHashingAt(reading));
      } else {
        submit(hashing);
      }
    }
    if (state instanceof Sending sending && height > sending.delivery().draft.height()) {
      finishSending(sending);
    }
    if (state instanceof Confirming confirming && height != confirming.height()) {
      confirmForTheLastTime(confirming);
    }
    forgetBlocksAbove(height + 1);
    try {
      reportGraded(reading.clock().savedHeight());
      if (state instanceof Idle && blocksStarted < policy.blocks()) {
        start(reading);
      }
    } catch (IOException | Obstacle e) {
      listener.onWaiting(String.valueOf(e.getMessage()));
    }
  }

  /** When {@link #onAlarm} is next due. */
  Optional<Instant> alarm() {
    return switch (state) {
      case Idle _ -> Optional.empty();
      case Hashing hashing -> Optional.of(policy.stopHashingAt(hashing.reading()));
      case Sending sending -> Optional.of(sending.next());
      case Confirming confirming -> Optional.of(confirming.next());
    };
  }

  void onAlarm() {
    switch (state) {
      case Idle _ -> {}
      case Hashing hashing -> submit(hashing);
      case Sending sending -> send(sending);
      case Confirming confirming -> confirm(confirming);
    }
  }

  /** Whether every block that was asked for has been mined and reported. */
  boolean isFinished() {
    return blocksStarted == policy.blocks() && state instanceof Idle && ungraded.isEmpty();
  }

  /** Lets a payment in flight finish and prevents any other. Any thread may call it. */
  void stopSpending() {
    submitter.close();
  }

  private void start(Reading reading) throws IOException, Obstacle {
    BlockClock now = reading.clock();
    if (!isOpen(now) || policy.isTooLateToStart(reading, clock.instant())) {
      return;
    }
    BlockRules rules = grader.rulesAt(now.height());
    if (mined.contains(rules)) {
      return;
    }
    submitter.checkReady();
    Difficulty floor = floorAfter(now.savedHeight());
    Draft draft = builder.build(rules, now.minuteLength());
    // Catching up with the chain can outlast the block.
    if (policy.isTooLateToStart(reading, clock.instant())) {
      return;
    }
    searcher.start(
        new Job(draft.oprHash(), floor, policy.recordsPerBlock(), policy.stopHashingAt(reading)));
    state = new Hashing(draft, floor, reading);
    blocksStarted++;
    mined.addFirst(rules);
    if (mined.size() > REMEMBERED_BLOCKS) {
      mined.removeLast();
    }
    listener.onHashing(now.height(), draft.prices());
  }

  private boolean isOpen(BlockClock now) throws Obstacle {
    if (now.savedHeight() < now.height() - 2) {
      throw new Obstacle(
          "the node is behind: it has saved block "
              + now.savedHeight()
              + " and its leader is at "
              + (now.height() - 1));
    }
    if (network.versionAt(now.height()).isEmpty()) {
      throw new Obstacle(
          network.name()
              + " is graded from block "
              + network.firstHeight()
              + " and the node is not there yet; a private network needs network.activate_all = true");
    }
    return now.previousBlockSaved();
  }

  private Difficulty floorAfter(int height) throws IOException {
    if (height < network.firstHeight()) {
      return Difficulty.ZERO;
    }
    return policy.floorAfter(grader.grade(height), builder::isOurs);
  }

  private void submit(Hashing hashing) {
    state = new Idle();
    Searcher.Outcome outcome = searcher.stop();
    send(
        new Sending(
            hashing, outcome, submitter.prepare(hashing.draft(), outcome.best()), clock.instant()));
  }

  private void send(Sending sending) {
    state = new Idle();
    Reading reading = sending.search().reading();
    boolean again = submitter.deliver(sending.delivery());
    Instant next = clock.instant().plus(reading.clock().minuteLength().dividedBy(20));
    if (again && next.isBefore(reading.blockEnd())) {
      state = new Sending(sending.search(), sending.outcome(), sending.delivery(), next);
    } else {
      finishSending(sending);
    }
  }

  private void finishSending(Sending sending) {
    Delivery delivery = sending.delivery();
    int height = delivery.draft.height();
    List<Submission> sent = List.copyOf(delivery.sent);
    if (!delivery.unsent.isEmpty()) {
      listener.onWarning(
          "block "
              + height
              + ": submitting stopped after "
              + sent.size()
              + " of "
              + sending.outcome().best().size()
              + " records: "
              + delivery.fault);
    }
    MinedBlock block =
        new MinedBlock(
            height, delivery.draft.prices(), sending.search().floor(), sending.outcome(), sent);
    ungraded.add(block);
    listener.onSubmitted(block);
    Duration interval = sending.search().reading().clock().minuteLength().dividedBy(10);
    state =
        sent.isEmpty()
            ? new Idle()
            : new Confirming(height, sent, interval, clock.instant().plus(interval));
  }

  private void confirm(Confirming confirming) {
    List<Submission> waiting = confirming.waiting();
    try {
      waiting = submitter.unconfirmed(waiting, confirming.height());
    } catch (NodeException _) {
      // The monitor reports an outage, and the last try reports what stays unconfirmed.
    }
    Duration interval = confirming.interval().multipliedBy(2);
    state =
        waiting.isEmpty()
            ? new Idle()
            : new Confirming(
                confirming.height(), waiting, interval, clock.instant().plus(interval));
  }

  private void confirmForTheLastTime(Confirming confirming) {
    confirm(confirming);
    if (state instanceof Confirming left) {
      for (Submission submission : left.waiting()) {
        listener.onWarning(
            "block "
                + left.height()
                + ": the node never accepted record "
                + submission.entry().hash());
      }
    }
    state = new Idle();
  }

  /** After a network is reset, those blocks are gone and their heights will be mined anew. */
  private void forgetBlocksAbove(int height) {
    for (MinedBlock block : List.copyOf(ungraded)) {
      if (block.height() > height) {
        ungraded.remove(block);
        blocksStarted--;
        listener.onWarning(
            "block " + block.height() + " is no longer on the node's chain, so it is not reported");
      }
    }
  }

  private void reportGraded(int savedHeight) throws IOException {
    for (MinedBlock block : List.copyOf(ungraded)) {
      if (block.height() <= savedHeight) {
        BlockResult result = new BlockResult(block, grader.grade(block.height()));
        ungraded.remove(block);
        listener.onGraded(result);
      }
    }
  }
}
