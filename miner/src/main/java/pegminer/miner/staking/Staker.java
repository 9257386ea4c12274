package pegminer.miner.staking;

import java.io.IOException;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Optional;
import java.util.function.Supplier;
import pegminer.factom.Hash;
import pegminer.factom.rpc.BlockClock;
import pegminer.grader.Network;
import pegminer.grader.schedule.Activation;
import pegminer.grader.staking.StakingRules;
import pegminer.miner.nodes.ClockReading;
import pegminer.miner.nodes.NodePool;
import pegminer.miner.round.Routine;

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
  private final StakingListener listener;
  private Optional<ClockReading> latest = Optional.empty();
  private Optional<StakingAttempt> attempt = Optional.empty();
  private Optional<Instant> nextTry = Optional.empty();
  private long blocksLeft;
  private boolean announced;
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
      StakingListener listener) {
    this.network = network;
    this.nodes = nodes;
    this.eligibility = eligibility;
    this.settings = settings;
    this.blocksLeft = blocks;
    this.clock = clock;
    this.listener = listener;
  }

  @Override
  public void onReading(ClockReading reading) {
    boolean newMinute = latest.filter(reading::isSameMinuteAs).isEmpty();
    latest = Optional.of(reading);
    if (newMinute) {
      attempt.filter(ongoing -> !ongoing.isFor(reading)).ifPresent(this::end);
      attempt.ifPresent(StakingAttempt::recheck);
      if (reading.clock().minute() == 0 && !paused) {
        settings.get().builder().prepare();
      }
      nextTry = Optional.of(clock.instant());
    }
    onAlarm();
  }

  @Override
  public Optional<Instant> alarm() {
    return nextTry;
  }

  @Override
  public void onAlarm() {
    if (latest.isEmpty() || nextTry.filter(due -> !due.isAfter(clock.instant())).isEmpty()) {
      return;
    }
    ClockReading reading = latest.get();
    nextTry = Optional.empty();
    try {
      if (!reading.isOpen() || blocksLeft == 0) {
        return;
      }
      if (advance(reading)) {
        listener.onUpToDate();
      } else {
        nextTry = Optional.of(clock.instant().plus(reading.shortWait()));
      }
    } catch (IOException e) {
      listener.onWaiting(String.valueOf(e.getMessage()));
      nextTry = Optional.of(clock.instant().plus(reading.clock().minuteLength().dividedBy(10)));
    }
  }

  @Override
  public void setPaused(boolean wanted) {
    if (wanted != paused) {
      attempt.ifPresent(StakingAttempt::withdraw);
      nextTry = Optional.of(clock.instant());
    }
    paused = wanted;
  }

  @Override
  public boolean isFinished() {
    return false;
  }

  /** Returns whether there is nothing more to do in this minute. */
  private boolean advance(ClockReading reading) throws IOException {
    StakingAttempt current = attempt.isPresent() ? attempt.get() : begin(reading);
    // What is paid for already comes first, whatever keeps more from being chosen.
    boolean accepted = current.deliver();
    if (!current.hasChosen() && !paused && reading.clock().minute() < LAST_MINUTE) {
      if (!current.findEligible(eligibility, listener)) {
        if (reading.clock().minute() > 1) {
          listener.onWaiting(
              "the ledger has not reached the newest block, so who may stake is not known");
        }
        return false;
      }
      current.choose(reading.clock().minuteLength(), listener);
      accepted = current.deliver();
    }
    if (accepted && current.hasChosen() && !announced) {
      announced = true;
      listener.onSent(current.summary());
    }
    return accepted;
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
    attempt = Optional.of(new StakingAttempt(rules, parent, settings.get(), reading));
    announced = false;
    return attempt.get();
  }

  private void end(StakingAttempt ended) {
    attempt = Optional.empty();
    try {
      ended.end();
    } catch (IOException e) {
      listener.onWaiting(String.valueOf(e.getMessage()));
    }
    StakedBlock block = ended.summary();
    if (!block.submitted().isEmpty() || block.withheld() > 0) {
      blocksLeft--;
      listener.onEnded(block);
    }
  }
}
