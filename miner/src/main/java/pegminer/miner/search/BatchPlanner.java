package pegminer.miner.search;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;

/**
 * Sizes shared batches. One takes up to a few minutes and gives nothing until its end, so each is
 * as large as will end before finds are next wanted. For one thread at a time.
 */
final class BatchPlanner {

  /** Of the time left, the share that is planned on. Ending early costs less than running late. */
  private static final double CAUTION = 0.98;

  /** The share of a job's hashes that a checkpoint before the last may cost. */
  private static final double MOST_CHECKPOINT_COST = 0.02;

  private final int capacity;
  private final RateCurve curve;

  /** How fast the machine has lately been, against the curve. */
  private double speed = 1;

  private boolean speedIsFromLastJob;
  private Instant jobStart = Instant.EPOCH;

  /**
   * A batch to begin.
   *
   * @param firm whether it must end by {@code end}, rather than only by the deadline
   * @param rate the hashes a second that are expected of it
   */
  record Plan(int nonces, Instant end, boolean firm, double rate) {}

  BatchPlanner(int capacity, RateCurve curve) {
    this.capacity = capacity;
    this.curve = curve;
  }

  /** How long before it is due a batch with this much left to run should aim to end. */
  static double slack(double seconds) {
    // Changes of speed add up as a random walk does.
    return 0.2 * Math.sqrt(seconds);
  }

  /** The time that must be left for a batch of this length to be planned. */
  static double secondsToFit(double batchSeconds) {
    double left = batchSeconds / CAUTION;
    return left + slack(left + slack(left)) / CAUTION;
  }

  /** A stall can make shared batches look too slow to try again, so that is forgotten. */
  void beginJob(Instant now) {
    jobStart = now;
    speed = speedIsFromLastJob ? speed : 1;
    speedIsFromLastJob = false;
  }

  /** Empty if small batches would make more of the time. */
  Optional<Plan> next(Job job, Instant now, Instant deadline) {
    BatchLimit.Span span = job.batchLimit().at(now);
    Instant limit = now.plus(span.length());
    Instant due = nextDue(job, now, deadline);
    Instant end = limit.isBefore(due) ? limit : due;
    int nonces = noncesIn(Seconds.between(now, end));
    return isWorthSharing(nonces)
        ? Optional.of(
            new Plan(nonces, end, span.firm() && end.equals(limit), speed * curve.at(nonces)))
        : Optional.empty();
  }

  /** A batch of this size has been seen to run at this rate. */
  void learn(int nonces, double rate) {
    // At most by half, since a batch that had to drop most of its nonces says little.
    speed = Math.max(speed / 2, Math.sqrt(speed * rate / curve.at(nonces)));
    speedIsFromLastJob = true;
  }

  /** The last checkpoint is always kept, since it is what saves a block that ends early. */
  private Instant nextDue(Job job, Instant now, Instant deadline) {
    double affordable = MOST_CHECKPOINT_COST * Seconds.between(jobStart, deadline);
    Instant due = deadline;
    for (Duration before : job.checkpoints().stream().sorted().toList()) {
      Instant checkpoint = deadline.minus(before);
      if (checkpoint.isAfter(now)
          && (due.equals(deadline) || secondsLost(checkpoint, due) <= affordable)) {
        due = checkpoint;
      }
    }
    return due;
  }

  /** Against whole batches, by hashing for just this long. */
  private double secondsLost(Instant from, Instant to) {
    double seconds = Seconds.between(from, to);
    int nonces = noncesIn(seconds);
    double rate = isWorthSharing(nonces) ? curve.at(nonces) : curve.small();
    return seconds * (1 - rate / curve.at(capacity));
  }

  private int noncesIn(double seconds) {
    return seconds <= 0
        ? 0
        : curve.noncesIn(speed * (CAUTION * seconds - slack(seconds)), capacity);
  }

  private boolean isWorthSharing(int nonces) {
    // Smaller batches than were measured would be slower than the curve says.
    int least = Math.max(HashingMethod.SMALLEST_SHARED_BATCH, curve.shared().firstKey());
    return nonces >= Math.min(capacity, least) && curve.at(nonces) > curve.small();
  }
}
