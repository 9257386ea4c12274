package pegminer.miner.search;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.function.Supplier;
import pegminer.lxrhash.Pace;

/**
 * Fits one thread's batches to a deadline. A large batch takes seconds and yields nothing until its
 * end, so each is sized to the time left, and one that falls behind drops nonces to save the rest.
 */
final class Pacer implements Pace {
  /** Below this, sorting the reads costs more than it saves. */
  private static final int SMALLEST_LARGE_BATCH = 32 * 1024;

  /** How far past the deadline a batch may run to finish. */
  private static final double GRACE_SECONDS = 0.05;

  /** Of the time or nonces that seem to fit, the share that is planned on. */
  private static final double CAUTION = 0.97;

  /** A batch's pace is unknown until this share of it is done. */
  private static final double SETTLED = 0.03;

  /** How long a change of speed takes to show. The earlier nonces are dropped, the less is lost. */
  private static final double MEMORY_SECONDS = 0.4;

  private final InstantSource clock;
  private final Supplier<Instant> deadline;

  // Hashes a second, as last seen; zero until then.
  private double smallRate;
  private double largeRate;

  // The batch in hand. Work counts part of a hash as that part.
  private boolean large;
  private Instant started = Instant.EPOCH;
  private double shareDone;
  private double work;
  private double age;
  private double recentWork;
  private double recentSeconds;
  private volatile double workEver;

  Pacer(InstantSource clock, Supplier<Instant> deadline) {
    this.clock = clock;
    this.deadline = deadline;
  }

  /**
   * Starts a batch and returns its size, which is 0 once the deadline has come. It aims to take no
   * more than {@code longest}.
   */
  int nextBatch(int most, Duration longest) {
    started = clock.instant();
    double left = seconds(started, deadline.get());
    if (left <= 0) {
      return 0;
    }
    // The lower bound lets large batches be tried again after a stall has made one look slow.
    double rate = largeRate > 0 ? Math.max(largeRate, smallRate / 4) : smallRate;
    double fit = rate * left * CAUTION;
    double prompt = rate * (double) longest.toMillis() / 1e3;
    large = most > Method.SMALL_BATCH && Math.min(fit, prompt) >= SMALLEST_LARGE_BATCH;
    shareDone = 0;
    work = 0;
    age = 0;
    recentWork = 0;
    recentSeconds = 0;
    // Equal batches, rather than full ones and a slow small one at the end.
    return large
        ? (int) (fit / Math.ceil(fit / Math.min(most, prompt)))
        : Math.min(most, Method.SMALL_BATCH);
  }

  @Override
  public int keep(double done, int inputs) {
    Instant now = clock.instant();
    record(done, inputs, now);
    double left = seconds(now, deadline.get()) + GRACE_SECONDS;
    if (left <= 0) {
      return 0;
    }
    if (!large || done < SETTLED) {
      return inputs;
    }
    double affordable = recentWork / recentSeconds * left / (1 - done);
    return affordable >= inputs ? inputs : (int) (affordable * CAUTION);
  }

  void finished(int inputs) {
    if (inputs > 0) {
      record(1, inputs, clock.instant());
    }
  }

  /**
   * All work so far in hashes, counting unfinished and dropped ones in part. Any thread may ask.
   */
  double work() {
    return workEver;
  }

  @SuppressWarnings("NonAtomicVolatileUpdate") // Only the hashing thread writes.
  private void record(double done, int inputs, Instant now) {
    double more = (done - shareDone) * inputs;
    shareDone = done;
    work += more;
    workEver += more;
    double elapsed = seconds(started, now);
    double fading = Math.exp((age - elapsed) / MEMORY_SECONDS);
    recentWork = recentWork * fading + more;
    recentSeconds = recentSeconds * fading + elapsed - age;
    age = elapsed;
    if (done >= SETTLED && elapsed > 0) {
      if (large) {
        largeRate = work / elapsed;
      } else {
        smallRate = work / elapsed;
      }
    }
  }

  private static double seconds(Instant from, Instant to) {
    Duration between = Duration.between(from, to);
    return (double) between.toSeconds() + between.toNanosPart() / 1e9;
  }
}
