package pegminer.miner.pool;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import pegminer.miner.search.BatchLimit;

/**
 * Foresees when a pool's job will end, from the jobs before it. A pool does not say, and a new job
 * wastes the batch in hand. A job is a block: it comes in minute 1, and in the last tenth of its
 * time, which is the next block's minute 0, Prosper refuses shares.
 */
final class JobLengths {
  static final Duration SHORT_BATCH = Duration.ofSeconds(1);

  /** The most to risk on a job that may end at any moment. */
  private static final Duration LONGEST_BLIND_BATCH = Duration.ofSeconds(30);

  private static final Duration USUAL_BLOCK = Duration.ofMinutes(10);
  private static final int JOBS_REMEMBERED = 3;

  // As shares of a job's length. The first allows for a pool that is slow to send its job.
  private static final double BEFORE_MINUTE_ZERO = 0.88;
  private static final double MINUTE_ZERO = 0.9;
  private static final double BEFORE_NEXT_JOB = 0.99;

  private final Deque<Duration> lengths = new ArrayDeque<>();
  private boolean justConnected = true;
  private long number = -1;
  private Instant heard = Instant.EPOCH;

  /** Empty for a job that was under way when we connected. */
  private Optional<Instant> began = Optional.empty();

  void onConnect() {
    justConnected = true;
  }

  void onJob(long job, Instant now) {
    if (job != number) {
      if (!justConnected && job == number + 1 && began.isPresent()) {
        lengths.addLast(Duration.between(began.get(), now));
      }
      if (lengths.size() > JOBS_REMEMBERED) {
        lengths.removeFirst();
      }
      began = justConnected ? Optional.empty() : Optional.of(now);
      heard = now;
      number = job;
    }
    justConnected = false;
  }

  /** For the present job. */
  BatchLimit limit() {
    Instant start = heard;
    if (began.isEmpty()) {
      return now -> blind(start, now);
    }
    if (lengths.isEmpty()) {
      return now -> shorter(halfOf(start, now), foreseen(start, USUAL_BLOCK, now));
    }
    // The shortest, because a batch that ends early costs little and a late one everything.
    Duration length = Collections.min(lengths);
    return now -> foreseen(start, length, now);
  }

  private static Duration foreseen(Instant start, Duration length, Instant now) {
    if (now.isAfter(start.plus(length))) {
      return blind(start.plus(length), now);
    }
    boolean minuteZero = !now.isBefore(partWay(start, length, MINUTE_ZERO));
    Instant end = partWay(start, length, minuteZero ? BEFORE_NEXT_JOB : BEFORE_MINUTE_ZERO);
    return longer(SHORT_BATCH, Duration.between(now, end));
  }

  private static Duration blind(Instant since, Instant now) {
    return shorter(LONGEST_BLIND_BATCH, halfOf(since, now));
  }

  /** Batches that grow like this lose at most a third of the time, however soon the job ends. */
  private static Duration halfOf(Instant since, Instant now) {
    return longer(SHORT_BATCH, Duration.between(since, now).dividedBy(2));
  }

  private static Instant partWay(Instant start, Duration length, double share) {
    return start.plusMillis((long) (share * (double) length.toMillis()));
  }

  private static Duration shorter(Duration a, Duration b) {
    return Collections.min(List.of(a, b));
  }

  private static Duration longer(Duration a, Duration b) {
    return Collections.max(List.of(a, b));
  }
}
