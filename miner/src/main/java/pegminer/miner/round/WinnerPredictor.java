package pegminer.miner.round;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import pegminer.grader.BlockRules;
import pegminer.grader.GradedBlock;
import pegminer.grader.Grader;
import pegminer.grader.RawRecord;
import pegminer.miner.nodes.ClockReading;
import pegminer.miner.submit.Delivery;

/** Grades the block being built before it has ended, from its pending entries and our own. */
final class WinnerPredictor {
  private final RoundServices services;
  private final BlockRules rules;
  private final Delivery ours;
  private final PendingRecords pending;
  private Optional<GradedBlock> latest = Optional.empty();

  WinnerPredictor(RoundServices services, BlockRules rules, Delivery ours) {
    this.services = services;
    this.rules = rules;
    this.ours = ours;
    this.pending = new PendingRecords(services);
  }

  /** {@code deadline} is when our search of this block ends, or ended. */
  Optional<Instant> alarm(ClockReading reading, Instant deadline) {
    return pending.nextTurn(reading, deadline);
  }

  /** Asks the node if that is due. Once our search has ended, each such turn gives a prediction. */
  Optional<GradedBlock> advance(ClockReading reading, Instant deadline, boolean hashing) {
    Instant now = services.clock().instant();
    if (alarm(reading, deadline).filter(due -> !now.isBefore(due)).isEmpty()) {
      return Optional.empty();
    }
    Duration minute = reading.clock().minuteLength();

    // Our own records come first: a poll must neither delay the deadline, nor hold up a retry.
    if (!ours.isSent() || (hashing && now.plus(minute.dividedBy(20)).isAfter(deadline))) {
      pending.skipTurn();
    } else if (hashing) {
      pending.poll(Duration.between(now, deadline).dividedBy(3));
    } else {
      pending.poll(
          ours.isAccepted()
              ? minute.dividedBy(10)
              : reading.shortWait().plus(reading.latency().multipliedBy(2)));
    }
    if (hashing) {
      return Optional.empty();
    }
    ours.submitted().forEach(pending::add);
    return pending.all().map(this::grade);
  }

  private GradedBlock grade(List<RawRecord> records) {
    if (latest.filter(block -> block.entries().size() == records.size()).isEmpty()) {
      latest = Optional.of(new Grader(services.proofOfWork()).grade(rules, records));
    }
    return latest.orElseThrow();
  }
}
