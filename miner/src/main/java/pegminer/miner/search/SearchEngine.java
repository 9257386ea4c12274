package pegminer.miner.search;

import java.security.SecureRandom;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pegminer.grader.Difficulty;
import pegminer.lxrhash.BatchHasher;
import pegminer.lxrhash.LxrHash;

/** Searches nonces on platform threads. One thread drives it; any may read its counters. */
public final class SearchEngine implements Searcher, Digger, AutoCloseable {
  private final SecureRandom random = new SecureRandom();
  private final LxrHash hash;
  private final ExecutorService threads =
      Executors.newCachedThreadPool(Thread.ofPlatform().name("hasher-", 0).daemon().factory());
  private volatile Team team;
  private final InstantSource clock;
  private volatile Instant deadline = Instant.EPOCH;
  private @Nullable Running running;

  // What takeFinds goes on with, and the finds that a change of floor has set aside for it.
  private Difficulty floor = Difficulty.ZERO;
  private int keep = 1;
  private final List<Find> setAside = new ArrayList<>();

  /** {@code earlierHashes} are those of the teams before it. */
  private record Team(Method method, List<Worker> workers, long earlierHashes) {}

  private record Running(
      Job job, Instant start, double workBefore, List<CompletableFuture<?>> threads) {}

  /**
   * An idle engine.
   *
   * @throws IllegalStateException if the kernel fails its self-test
   */
  public SearchEngine(LxrHash hash, Method method, int threadCount, InstantSource clock) {
    this.hash = hash;
    this.clock = clock;
    this.team = new Team(method, List.of(), 0);
    setThreads(threadCount, method);
  }

  /** Between jobs only. */
  public void setThreads(int threadCount, Method method) {
    requireIdle();
    // The old batches go first, since the memory may not hold both.
    team = new Team(method, List.of(), hashes());
    List<BatchHasher> hashers =
        Stream.generate(() -> method.kernel().newHasher(hash, method.batch()))
            .limit(threadCount)
            .toList();
    hashers.getFirst().selfTest();
    team =
        new Team(
            method,
            hashers.stream()
                .map(hasher -> new Worker(hasher, new Pacer(clock, () -> deadline)))
                .toList(),
            hashes());
  }

  @Override
  public long hashes() {
    Team now = team;
    return now.earlierHashes() + now.workers().stream().mapToLong(Worker::hashes).sum();
  }

  @Override
  public List<Double> workByThread() {
    return team.workers().stream().map(Worker::work).toList();
  }

  /** Like {@link #hashes}, but counting unfinished ones in part, so that it rises smoothly. */
  public double work() {
    return team.workers().stream().mapToDouble(Worker::work).sum();
  }

  @Override
  public void start(Job job) {
    start(job, team.method().batch());
  }

  /** Starts with smaller batches than the engine has room for. */
  public void start(Job job, int largestBatch) {
    requireIdle();
    NonceSpace nonces = new NonceSpace(random.nextLong());
    deadline = job.deadline();
    floor = job.floor();
    keep = job.keep();
    setAside.clear();
    team.workers().forEach(worker -> worker.begin(job));
    running =
        new Running(
            job,
            clock.instant(),
            work(),
            team.workers().stream()
                .<CompletableFuture<?>>map(
                    w ->
                        CompletableFuture.runAsync(
                            () -> w.search(job, nonces, largestBatch), threads))
                .toList());
  }

  @Override
  public void moveDeadline(Instant newDeadline) {
    deadline = newDeadline;
  }

  @Override
  public void setFloor(Difficulty newFloor) {
    if (!newFloor.equals(floor)) {
      floor = newFloor;
      setAside.addAll(takeFinds());
    }
  }

  @Override
  public List<Find> takeFinds() {
    NonceRanking all = new NonceRanking(keep, floor);
    setAside.forEach(all::offer);
    setAside.clear();
    team.workers().forEach(worker -> worker.take(keep, floor).forEach(all::offer));
    return all.best();
  }

  @Override
  public void cancel() {
    deadline = Instant.EPOCH;
    finish();
  }

  @Override
  public void finish() {
    Running search = requireRunning();
    running = null;
    deadline = Collections.min(List.of(deadline, clock.instant()));
    search.threads().forEach(CompletableFuture::join);
  }

  @Override
  public Standing standing() {
    Running search = requireRunning();
    Outcome soFar = outcome(search);
    double planned = (double) Duration.between(search.start(), deadline).toMillis() / 1e3;
    // Batches in hand count towards the pace, though they have given no finds yet.
    double expected = (work() - search.workBefore()) * planned / soFar.seconds();
    return new Standing(soFar.best(), soFar.hashes() == 0 ? 0 : (double) soFar.hashes() / expected);
  }

  @Override
  public Outcome stop() {
    Running search = requireRunning();
    finish();
    return outcome(search);
  }

  @Override
  public void close() {
    deadline = Instant.EPOCH;
    threads.close();
  }

  private void requireIdle() {
    if (running != null) {
      throw new IllegalStateException("a job is running");
    }
  }

  private Running requireRunning() {
    if (running == null) {
      throw new IllegalStateException("no job is running");
    }
    return running;
  }

  private Outcome outcome(Running search) {
    List<Worker.Share> shares = team.workers().stream().map(Worker::share).toList();
    NonceRanking all = new NonceRanking(search.job().keep(), search.job().floor());
    shares.forEach(share -> share.best().forEach(all::offer));
    return new Outcome(
        shares.stream().map(Worker.Share::hashes).toList(),
        Duration.between(search.start(), clock.instant()),
        all.best());
  }
}
