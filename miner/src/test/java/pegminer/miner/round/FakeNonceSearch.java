package pegminer.miner.round;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import okio.ByteString;
import pegminer.miner.search.Find;
import pegminer.miner.search.Job;
import pegminer.miner.search.NonceRanking;
import pegminer.miner.search.NonceSearch;

/** Finds real nonces, as many by each moment as its share of a fixed number. */
final class FakeNonceSearch implements NonceSearch {
  final List<Job> jobs = new ArrayList<>();

  /** Enough to beat the rivals, all but certainly. */
  int noncesPerJob = 48 * SteppedNetwork.RIVAL_NONCES;

  UnaryOperator<Find> kernelFault = find -> find;

  /** Runs whenever finds are handed over, and so just before they are sent. */
  Runnable onFinds = () -> {};

  /** What a share of the time has finished, where hashes come in batches. */
  DoubleUnaryOperator finishedBy = share -> share;

  boolean running;

  private final InstantSource clock;
  private NonceRanking ranking;
  private Instant started;
  private Instant deadline;
  private int hashed;

  FakeNonceSearch(InstantSource clock) {
    this.clock = clock;
  }

  @Override
  public void start(Job job) {
    setRunning(true);
    jobs.add(job);
    ranking = new NonceRanking(job.keep(), job.floor());
    started = clock.instant();
    deadline = job.deadline();
    hashed = 0;
  }

  @Override
  public void moveDeadline(Instant newDeadline) {
    // A real engine's threads have ended by then.
    if (clock.instant().isBefore(deadline)) {
      deadline = newDeadline;
    }
  }

  @Override
  public BestSoFar bestSoFar() {
    double share =
        Math.min(
            1,
            (double) elapsed().toMillis()
                / (double) Duration.between(started, deadline).toMillis());
    double finished = finishedBy.applyAsDouble(share);
    return new BestSoFar(bestOf((int) (finished * noncesPerJob)), finished);
  }

  @Override
  public void cancel() {
    setRunning(false);
  }

  @Override
  public Outcome stop() {
    setRunning(false);
    return new Outcome(List.of((long) noncesPerJob), elapsed(), bestOf(noncesPerJob));
  }

  private void setRunning(boolean now) {
    if (running == now) {
      throw new IllegalStateException(now ? "a job is running" : "no job is running");
    }
    running = now;
  }

  private Duration elapsed() {
    return Duration.between(started, clock.instant());
  }

  private List<Find> bestOf(int nonces) {
    for (; hashed < nonces; hashed++) {
      ByteString nonce = ByteString.encodeUtf8(jobs.size() + "-" + hashed);
      ranking.offer(
          new Find(nonce, SteppedNetwork.WORK.difficulty(jobs.getLast().oprHash(), nonce)));
    }
    onFinds.run();
    return ranking.best().stream().map(kernelFault).toList();
  }
}
