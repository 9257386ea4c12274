package pegminer.miner.nodes;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import pegminer.factom.Hash;
import pegminer.factom.rpc.BlockClock;

/**
 * A node's clock, and when on our own clock we asked for it. The two need not agree.
 *
 * @param latency what a call to that node can be expected to take at worst
 * @param network the KeyMR of the node's directory block 1
 */
public record ClockReading(
    BlockClock clock, Instant at, Duration latency, Hash network, Timing timing) {
  private static final Duration LONGEST_SHORT_WAIT = Duration.ofMillis(250);

  /**
   * How this minute stands to the leader's ticks.
   *
   * @param late how long after its tick the minute began, and so by how much it is short
   * @param lag how long after its leader the node usually begins a minute
   */
  public record Timing(Duration late, Duration lag) {
    static final Timing ON_TIME = new Timing(Duration.ZERO, Duration.ZERO);
  }

  /** Of a leader, in a minute that began on its tick. */
  public ClockReading(BlockClock clock, Instant at, Duration latency, Hash network) {
    this(clock, at, latency, network, Timing.ON_TIME);
  }

  /**
   * The earliest that the node can see the block end, if it is right that an overdue minute is
   * still on. An overdue minute only shortens the next, until a whole tick has gone by.
   */
  public Instant expectedEnd() {
    if (clock.minute() >= BlockClock.MINUTES - 1) {
      return Collections.max(List.of(at, scheduledEnd()));
    }
    long ticksPassed = Duration.between(lastTick(), at).dividedBy(clock.minuteLength());
    return scheduledEnd().plus(clock.minuteLength().multipliedBy(Math.max(0, ticksPassed - 1)));
  }

  /** The leader ends the block one lag sooner, and an entry takes as long again to reach it. */
  public Duration allowanceForLag() {
    return timing.lag().multipliedBy(2);
  }

  /** The last moment to reveal, if the network has gone on without the node. */
  public Instant earliestEnd() {
    return scheduledEnd().minus(allowanceForLag());
  }

  /** A short time by this network's pace: between two tries, and the slack that a call is given. */
  public Duration shortWait() {
    return Collections.min(List.of(clock.minuteLength().dividedBy(40), LONGEST_SHORT_WAIT));
  }

  public Instant nodeTimeAt(Instant ours) {
    return clock.nodeTime().plus(Duration.between(at, ours));
  }

  /** Whether records for this block can be made. A node that is still loading stays in minute 0. */
  public boolean isOpen() {
    return clock.minute() > 0 && clock.previousBlockSaved();
  }

  public boolean isSameMinuteAs(ClockReading other) {
    return place() == other.place()
        && clock.savedHeight() == other.clock.savedHeight()
        && network.equals(other.network);
  }

  Instant minuteBegan() {
    return at.minus(clock.intoMinute());
  }

  ClockReading with(Timing known) {
    return new ClockReading(clock, at, latency, network, known);
  }

  /** As if the minute had begun on its tick, so that what is left of it is right. */
  BlockClock clockByTicks() {
    return withIntoMinute(clock.intoMinute().plus(timing.late()));
  }

  /** Minutes since block 0 began. */
  long place() {
    return (long) clock.height() * BlockClock.MINUTES + clock.minute();
  }

  /** How far behind {@code other} this node runs. */
  Duration lagBehind(ClockReading other) {
    return clock
        .minuteLength()
        .multipliedBy(Math.clamp(other.place() - place(), -100, 100))
        .plus(Duration.between(other.minuteBegan(), minuteBegan()));
  }

  /**
   * Follows an earlier reading of the same minute: it keeps that one's timing, and is never younger
   * than that made the minute, even if the node's clock is set back.
   */
  ClockReading after(ClockReading earlier) {
    Duration observed = Duration.between(earlier.minuteBegan(), at);
    Duration intoMinute = Collections.max(List.of(observed, clock.intoMinute()));
    return new ClockReading(withIntoMinute(intoMinute), at, latency, network, earlier.timing);
  }

  private BlockClock withIntoMinute(Duration intoMinute) {
    return new BlockClock(
        clock.height(),
        clock.savedHeight(),
        clock.minute(),
        intoMinute,
        clock.blockLength(),
        clock.nodeTime());
  }

  private Instant lastTick() {
    return minuteBegan().minus(timing.late());
  }

  /** When the block ends if no tick is missed from here on. */
  public Instant scheduledEnd() {
    return lastTick().plus(clock.minuteLength().multipliedBy(BlockClock.MINUTES - clock.minute()));
  }
}
