package pegminer.miner.pool;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import pegminer.miner.search.BatchLimit;
import pegminer.miner.search.BatchLimit.Span;

/**
 * Foresees when a pool's job will end, from the jobs before it. A pool does not say, and a new job
 * wastes the batch in hand. A job is a block: it comes in minute 1, and in the last tenth of its
 * time, which is the next block's minute 0, Prosper refuses shares.
 */
final class JobLengths {
  private static final Duration SHORT_BATCH = Duration.ofSeconds(1);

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
      return now -> growing(start, now, LONGEST_BLIND_BATCH);
    }
    if (lengths.isEmpty()) {
      return now -> shorter(growing(start, now, USUAL_BLOCK), foreseen(start, USUAL_BLOCK, now));
    }
    // The median, which neither a stalled block nor a pool that is catching up can move.
    Duration length = lengths.stream().sorted().toList().get((lengths.size() - 1) / 2);
    return now -> foreseen(start, length, now);
  }

  private static Span foreseen(Instant start, Duration length, Instant now) {
    if (now.isAfter(start.plus(length))) {
      return growing(start.plus(length), now, LONGEST_BLIND_BATCH);
    }
    boolean minuteZero = !now.isBefore(partWay(start, length, MINUTE_ZERO));
    Duration left =
        Duration.between(
            now, partWay(start, length, minuteZero ? BEFORE_NEXT_JOB : BEFORE_MINUTE_ZERO));
    return left.compareTo(SHORT_BATCH) > 0 ? new Span(left, true) : new Span(SHORT_BATCH, false);
  }

  /** Batches that grow like this lose at most a third of the time, however soon the job ends. */
  private static Span growing(Instant since, Instant now, Duration longest) {
    long half = Duration.between(since, now).toMillis() / 2;
    return new Span(
        Duration.ofMillis(Math.clamp(half, SHORT_BATCH.toMillis(), longest.toMillis())), false);
  }

  private static Instant partWay(Instant start, Duration length, double share) {
    return start.plusMillis((long) (share * (double) length.toMillis()));
  }

  private static Span shorter(Span a, Span b) {
    return a.length().compareTo(b.length()) < 0 ? a : b;
  }
}
