package pegminer.miner.nodes;

import java.time.Duration;
import java.time.Instant;
import pegminer.factom.Hash;
import pegminer.factom.rpc.BlockClock;

/**
 * A node's clock, and when on our own clock we asked for it. The two need not agree.
 *
 * @param latency what a call to that node can be expected to take at worst
 * @param network the KeyMR of the node's directory block 1
 */
public record ClockReading(BlockClock clock, Instant at, Duration latency, Hash network) {
  /**
   * The earliest that the block can end if the node is right, and an overdue minute is still on.
   */
  public Instant expectedEnd() {
    return at.plus(clock.leftInBlock());
  }

  /** The earliest that the block can end if the network has gone on without the node. */
  public Instant earliestEnd() {
    return minuteBegan()
        .plus(clock.minuteLength().multipliedBy(BlockClock.MINUTES - clock.minute()));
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
   * Never younger than an earlier reading made its minute, even if the node's clock is set back.
   */
  ClockReading after(ClockReading earlier) {
    Duration observed = Duration.between(earlier.minuteBegan(), at);
    if (place() != earlier.place() || observed.compareTo(clock.intoMinute()) <= 0) {
      return this;
    }
    return new ClockReading(
        new BlockClock(
            clock.height(),
            clock.savedHeight(),
            clock.minute(),
            observed,
            clock.blockLength(),
            clock.nodeTime()),
        at,
        latency,
        network);
  }
}
