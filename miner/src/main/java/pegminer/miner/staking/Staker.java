package pegminer.miner.staking;

import java.io.IOException;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import pegminer.factom.Hash;
import pegminer.factom.rpc.BlockClock;
import pegminer.factom.rpc.NodeException;
import pegminer.grader.Network;
import pegminer.grader.schedule.Activation;
import pegminer.grader.staking.StakingRules;
import pegminer.miner.nodes.ClockReading;
import pegminer.miner.nodes.NodePool;
import pegminer.miner.round.Routine;
import pegminer.miner.submit.Backoff;

/**
 * Writes its records as soon as a block can be written to, since only the first 50 compete.
 * Whatever fails is reported and tried again.
 */
public final class Staker implements Routine {
  private static final int LAST_MINUTE = BlockClock.MINUTES - 1;

  private final Network network;
  private final NodePool nodes;
  private final Eligibility eligibility;
  private final Supplier<StakeSettings> settings;
  private final InstantSource clock;
  private final Consumer<StakingEvent> events;
  private Optional<ClockReading> latest = Optional.empty();
  private Optional<StakingAttempt> attempt = Optional.empty();
  private final Backoff nextTry = new Backoff();
  private Optional<IOException> obstacle = Optional.empty();
  private long blocksLeft;

  private boolean paused;

  /**
   * It asks for its {@code settings} as each block begins, and writes in at most this many {@code
   * blocks}.
   */
  public Staker(
      Network network,
      NodePool nodes,
      Eligibility eligibility,
      Supplier<StakeSettings> settings,
      long blocks,
      InstantSource clock,
      Consumer<StakingEvent> events) {
    this.network = network;
    this.nodes = nodes;
    this.eligibility = eligibility;
    this.settings = settings;
    this.blocksLeft = blocks;
    this.clock = clock;
    this.events = events;
  }

  @Override
  public void onReading(ClockReading reading) {
    boolean newMinute = latest.filter(reading::isSameMinuteAs).isEmpty();
    latest = Optional.of(reading);
    if (newMinute) {
      attempt.filter(ongoing -> !ongoing.isFor(reading)).ifPresent(this::end);
      attempt.ifPresent(ongoing -> ongoing.sender().onMinute());
      if (reading.clock().minute() == 0 && !paused) {
        settings.get().builder().prepare();
      }
      nextTry.wake(clock.instant());
    }
    onAlarm();
  }

  @Override
  public Optional<Instant> alarm() {
    return Stream.of(nextTry.due(), attempt.flatMap(ongoing -> ongoing.sender().alarm()))
        .flatMap(Optional::stream)
        .min(Comparator.naturalOrder());
  }

  @Override
  public void onAlarm() {
    boolean due = nextTry.take(clock.instant());
    if (latest.isEmpty()) {
      return;
    }
    ClockReading reading = latest.get();
    // What is paid for already comes first, whatever keeps more from being chosen.
    attempt.ifPresent(ongoing -> ongoing.advance(reading, events));
    if (due && reading.isOpen() && blocksLeft > 0) {
      try {
        choose(reading);
      } catch (IOException e) {
        obstacle = Optional.of(e);
        nextTry.wake(clock.instant().plus(reading.clock().minuteLength().dividedBy(10)));
      }
    }
    obstacle
        .map(IOException::getMessage)
        .or(() -> attempt.flatMap(ongoing -> ongoing.sender().fault()))
        .ifPresentOrElse(
            why -> events.accept(new StakingEvent.Waiting(why)),
            () -> events.accept(new StakingEvent.NotWaiting()));
  }

  @Override
  public void setPaused(boolean wanted) {
    if (wanted != paused) {
      attempt.ifPresent(StakingAttempt::withdraw);
      nextTry.wake(clock.instant());
    }
    paused = wanted;
  }

  private void choose(ClockReading reading) throws IOException {
    StakingAttempt current = attempt.isPresent() ? attempt.get() : begin(reading);
    current.advance(reading, events);
    int minute = reading.clock().minute();
    if (current.hasChosen() || paused) {
      obstacle = Optional.empty();
    } else if (minute >= LAST_MINUTE) {
      // Nothing more is tried in this block, so only the node's faults are known to be over.
      obstacle = obstacle.filter(failure -> !(failure instanceof NodeException));
    } else if (current.findEligible(eligibility, events)) {
      current.choose(reading.clock().minuteLength(), events);
      obstacle = Optional.empty();
      current.advance(reading, events);
    } else if (minute > 1) {
      throw new IOException(
          "the ledger has not reached the newest block, so who may stake is not known");
    } else {
      nextTry.wake(clock.instant().plus(reading.shortWait()));
    }
  }

  private StakingAttempt begin(ClockReading reading) throws IOException {
    int height = reading.clock().height();
    StakingRules rules =
        StakingRules.at(network, height)
            .orElseThrow(
                () ->
                    new IOException(
                        "staking starts at block " + Activation.STAKING.heightOn(network)));
    // factomd would take the credits all the same.
    if (!nodes.read(node -> node.query(client -> client.hasChain(network.stakingChain())))) {
      throw new IOException("the node has no staking chain; create it with `pegminer chains init`");
    }
    Hash parent =
        nodes.read(node -> node.query(client -> client.directoryBlock(height - 1))).keyMr();
    attempt = Optional.of(new StakingAttempt(rules, parent, settings.get(), reading, clock));

    return attempt.get();
  }

  private void end(StakingAttempt ended) {
    attempt = Optional.empty();
    ended.sender().end(message -> events.accept(new StakingEvent.Warning(message)));
    StakedBlock block = ended.summary();
    if (!block.submitted().isEmpty() || block.withheld() > 0) {
      blocksLeft--;
      events.accept(new StakingEvent.Ended(block));
    }
  }
}
