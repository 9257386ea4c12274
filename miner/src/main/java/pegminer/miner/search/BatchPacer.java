package pegminer.miner.search;

import java.time.Instant;
import java.time.InstantSource;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import pegminer.lxrhash.Pace;

/**
 * Sees that one shared batch ends on time: if it falls behind, it drops nonces to save the rest.
 * The work done on those is lost, so the earlier they go the better.
 */
final class BatchPacer implements Pace {
  /** How far past the deadline a batch may run to finish. */
  static final double GRACE_SECONDS = 0.05;

  /** Until this share is done, dropping nonces is cheap enough to do for a checkpoint too. */
  private static final double EARLY = 0.15;

  /** Nonces are dropped once less than this share of the slack is left, to restore all of it. */
  private static final double LEAST_SLACK = 0.3;

  /** The planned rate counts as much as measuring for this share of the batch. */
  private static final double TRUST_IN_PLAN = 0.03;

  /** The rate is judged over this share of the time left, since a long run evens out. */
  private static final double MEMORY = 0.15;

  private static final double SHORTEST_MEMORY_SECONDS = 0.3;

  private final BatchPlanner.Plan plan;
  private final InstantSource clock;
  private final Supplier<Instant> deadline;
  private final Instant start;

  // Work is in hashes, and counts part of a hash as that part.
  private double shareDone;
  private double work;
  private double age;
  private double recentWork;
  private double recentSeconds;

  BatchPacer(BatchPlanner.Plan plan, InstantSource clock, Supplier<Instant> deadline) {
    this.plan = plan;
    this.clock = clock;
    this.deadline = deadline;
    this.start = clock.instant();
    this.recentWork = TRUST_IN_PLAN * plan.nonces();
    this.recentSeconds = recentWork / plan.rate();
  }

  @Override
  public synchronized int keep(double done, int inputs) {
    Instant now = clock.instant();
    double left = Seconds.between(now, deadline.get()) + GRACE_SECONDS;
    double toPlannedEnd = Seconds.between(now, plan.end());
    if (plan.firm() || (done < EARLY && toPlannedEnd > Seconds.between(start, now))) {
      left = Math.min(left, toPlannedEnd);
    }
    if (left <= 0) {
      return 0;
    }
    record(done, inputs, Seconds.between(start, now), left);
    double noncesPerSecond = recentWork / recentSeconds / (1 - done);
    double slack = Math.min(BatchPlanner.slack(left), left / 2);
    return inputs <= noncesPerSecond * (left - LEAST_SLACK * slack)
        ? inputs
        : (int) (noncesPerSecond * (left - slack));
  }

  int plannedNonces() {
    return plan.nonces();
  }

  /** Hashes a second over the batch, if enough of it was done to tell. */
  synchronized OptionalDouble rate() {
    return shareDone >= EARLY && age > 0 ? OptionalDouble.of(work / age) : OptionalDouble.empty();
  }

  private void record(double done, int inputs, double newAge, double left) {
    double more = Math.max(0, done - shareDone) * inputs;
    double longer = Math.max(0, newAge - age);
    double fading = Math.exp(-longer / Math.max(SHORTEST_MEMORY_SECONDS, MEMORY * left));
    recentWork = recentWork * fading + more;
    recentSeconds = recentSeconds * fading + longer;
    work += more;
    shareDone = done;
    age = newAge;
  }
}
