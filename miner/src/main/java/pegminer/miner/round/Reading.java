package pegminer.miner.round;

import java.time.Duration;
import java.time.Instant;
import pegminer.factom.rpc.BlockClock;

/** The node's clock, and when on our own clock it was read. The two need not agree. */
record Reading(BlockClock clock, Instant at) {
  /** The earliest that the block can end, on our clock. */
  Instant blockEnd() {
    return at.plus(clock.leftInBlock());
  }

  Instant nodeTimeAt(Instant ours) {
    return clock.nodeTime().plus(Duration.between(at, ours));
  }
}
