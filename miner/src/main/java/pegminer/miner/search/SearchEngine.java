package pegminer.miner.search;

import java.security.SecureRandom;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import pegminer.factom.Hash;
import pegminer.grader.Difficulty;
import pegminer.lxrhash.LxrHash;

/** Searches nonces on platform threads. One thread drives it; any may read its counters. */
public final class SearchEngine implements NonceSearch, StreamingSearch, AutoCloseable {
  private final SecureRandom random = new SecureRandom();
  private final LxrHash hash;
  private final ExecutorService threads =
      Executors.newCachedThreadPool(Thread.ofPlatform().name("hasher-", 0).daemon().factory());
  private final InstantSource clock;
  private volatile Hashers hashers = Hashers.NONE;
  private volatile boolean lowPriority;
  private @Nullable JobThreads running;

  /** The present job or the last, with the hashes of all before it. */
  private volatile LatestJob latest;

  private record LatestJob(RunningJob search, long earlierHashes) {}

  private record JobThreads(
      Instant start, List<Double> workBefore, List<CompletableFuture<?>> threads) {}

  /**
   * An idle engine, which has taken its memory.
   *
   * @throws IllegalStateException if the kernel fails its self-test
   */
  public SearchEngine(LxrHash hash, HashingMethod method, int threadCount, InstantSource clock) {
    this.hash = hash;
    this.clock = clock;
    this.latest =
        new LatestJob(
            new RunningJob(new Job(Hash.ZERO, Difficulty.ZERO, 1, Instant.EPOCH), 0, clock), 0);
    setThreads(threadCount, method);
  }

  /** Between jobs only. */
  public void setThreads(int threadCount, HashingMethod method) {
    requireIdle();
    // The old batches go first, since the memory may not hold both.
    hashers = Hashers.NONE;
    hashers = Hashers.of(hash, method, threadCount);
  }

  @Override
  public long hashes() {
    LatestJob now = latest;
    return now.earlierHashes() + now.search().results.hashes();
  }

  @Override
  public List<Double> workByThread() {
    return hashers.workByThread();
  }

  @Override
  public Optional<Difficulty> best() {
    return latest.search().results.snapshot().best().stream().findFirst().map(Find::difficulty);
  }

  /** From the next job on, and for good: only root may raise a priority again. */
  public void lowerPriority() {
    lowPriority = true;
  }

  /** Like {@link #hashes}, but counting unfinished ones in part, so that it rises smoothly. */
  public double work() {
    return sum(workByThread());
  }

  /** The most nonces that were hashed together in the present job or the last. */
  public int largestBatch() {
    return Math.max(
        HashingMethod.SMALL_BATCH, hashers.shared().map(SharedBatches::largest).orElse(0));
  }

  @Override
  public void start(Job job) {
    requireIdle();
    Hashers current = hashers;
    RunningJob search = new RunningJob(job, random.nextLong(), clock);
    latest = new LatestJob(search, hashes());
    current.shared().ifPresent(batches -> batches.beginJob(clock.instant()));
    running =
        new JobThreads(
            clock.instant(),
            workByThread(),
            IntStream.range(0, current.threads())
                .<CompletableFuture<?>>mapToObj(
                    thread ->
                        CompletableFuture.runAsync(
                            () -> {
                              if (lowPriority) {
                                ThreadPriority.lower();
                              }
                              current.run(thread, search);
                            },
                            threads))
                .toList());
  }

  @Override
  public void moveDeadline(Instant deadline) {
    latest.search().deadline = deadline;
  }

  @Override
  public void setFloor(Difficulty floor) {
    latest.search().results.setFloor(floor);
  }

  @Override
  public List<Find> takeFinds() {
    return latest.search().results.take();
  }

  @Override
  public void cancel() {
    moveDeadline(Instant.EPOCH);
    finish();
  }

  @Override
  public void finish() {
    JobThreads ending = requireRunning();
    running = null;
    moveDeadline(Collections.min(List.of(latest.search().deadline, clock.instant())));
    ending.threads().forEach(CompletableFuture::join);
  }

  @Override
  public BestSoFar bestSoFar() {
    JobThreads now = requireRunning();
    JobResults.Snapshot soFar = latest.search().results.snapshot();
    // Batches in hand count towards the pace, though they have given no finds yet.
    double expected =
        (work() - sum(now.workBefore()))
            * Seconds.between(now.start(), latest.search().deadline)
            / Seconds.between(now.start(), clock.instant());
    return new BestSoFar(soFar.best(), expected > 0 ? (double) soFar.hashes() / expected : 0);
  }

  @Override
  public Outcome stop() {
    JobThreads ended = requireRunning();
    finish();
    JobResults.Snapshot all = latest.search().results.snapshot();
    return new Outcome(
        byThread(all.hashes(), ended.workBefore()),
        Duration.between(ended.start(), clock.instant()),
        all.best());
  }

  @Override
  public void close() {
    moveDeadline(Instant.EPOCH);
    threads.close();
    hashers = Hashers.NONE;
  }

  private void requireIdle() {
    if (running != null) {
      throw new IllegalStateException("a job is running");
    }
  }

  private JobThreads requireRunning() {
    if (running == null) {
      throw new IllegalStateException("no job is running");
    }
    return running;
  }

  /** Threads share the work of one hash, so each is credited in proportion to what it did. */
  private List<Long> byThread(long hashes, List<Double> workBefore) {
    List<Double> work = workByThread();
    List<Long> shares = new ArrayList<>();
    double workLeft = sum(work) - sum(workBefore);
    long hashesLeft = hashes;
    for (int thread = 0; thread < work.size() - 1; thread++) {
      double own = work.get(thread) - workBefore.get(thread);
      long share = Math.clamp(Math.round((double) hashesLeft * own / workLeft), 0, hashesLeft);
      shares.add(share);
      workLeft -= own;
      hashesLeft -= share;
    }
    shares.add(hashesLeft);
    return List.copyOf(shares);
  }

  private static double sum(List<Double> work) {
    return work.stream().mapToDouble(Double::doubleValue).sum();
  }
}
