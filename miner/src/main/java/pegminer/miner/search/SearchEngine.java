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
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import pegminer.factom.Hash;
import pegminer.grader.Difficulty;
import pegminer.lxrhash.LxrHash;

/** Searches nonces on platform threads. One thread drives it; any may read its counters. */
public final class SearchEngine implements Searcher, Digger, AutoCloseable {
  private final SecureRandom random = new SecureRandom();
  private final LxrHash hash;
  private final ExecutorService threads =
      Executors.newCachedThreadPool(Thread.ofPlatform().name("hasher-", 0).daemon().factory());
  private final InstantSource clock;
  private volatile Hashers hashers = Hashers.NONE;
  private @Nullable Running running;

  /** The present job or the last, with the hashes of all before it. */
  private volatile Latest latest;

  private record Latest(Search search, long earlierHashes) {}

  private record Running(
      Instant start, List<Double> workBefore, List<CompletableFuture<?>> threads) {}

  /**
   * An idle engine, which has taken its memory.
   *
   * @throws IllegalStateException if the kernel fails its self-test
   */
  public SearchEngine(LxrHash hash, Method method, int threadCount, InstantSource clock) {
    this.hash = hash;
    this.clock = clock;
    this.latest =
        new Latest(new Search(new Job(Hash.ZERO, Difficulty.ZERO, 1, Instant.EPOCH), 0, clock), 0);
    setThreads(threadCount, method);
  }

  /** Between jobs only. */
  public void setThreads(int threadCount, Method method) {
    requireIdle();
    // The old batches go first, since the memory may not hold both.
    hashers = Hashers.NONE;
    hashers = Hashers.of(hash, method, threadCount);
  }

  @Override
  public long hashes() {
    Latest now = latest;
    return now.earlierHashes() + now.search().findings.hashes();
  }

  @Override
  public List<Double> workByThread() {
    return hashers.workByThread();
  }

  /** Like {@link #hashes}, but counting unfinished ones in part, so that it rises smoothly. */
  public double work() {
    return sum(workByThread());
  }

  /** The most nonces that were hashed together in the present job or the last. */
  public int largestBatch() {
    return Math.max(Method.SMALL_BATCH, hashers.shared().map(SharedBatches::largest).orElse(0));
  }

  @Override
  public void start(Job job) {
    requireIdle();
    Hashers team = hashers;
    Search search = new Search(job, random.nextLong(), clock);
    latest = new Latest(search, hashes());
    team.shared().ifPresent(batches -> batches.beginJob(clock.instant()));
    running =
        new Running(
            clock.instant(),
            workByThread(),
            IntStream.range(0, team.threads())
                .<CompletableFuture<?>>mapToObj(
                    thread -> CompletableFuture.runAsync(() -> team.run(thread, search), threads))
                .toList());
  }

  @Override
  public void moveDeadline(Instant deadline) {
    latest.search().deadline = deadline;
  }

  @Override
  public void setFloor(Difficulty floor) {
    latest.search().findings.setFloor(floor);
  }

  @Override
  public List<Find> takeFinds() {
    return latest.search().findings.take();
  }

  @Override
  public void cancel() {
    moveDeadline(Instant.EPOCH);
    finish();
  }

  @Override
  public void finish() {
    Running ending = requireRunning();
    running = null;
    moveDeadline(Collections.min(List.of(latest.search().deadline, clock.instant())));
    ending.threads().forEach(CompletableFuture::join);
  }

  @Override
  public Standing standing() {
    Running now = requireRunning();
    Findings.Snapshot soFar = latest.search().findings.snapshot();
    // Batches in hand count towards the pace, though they have given no finds yet.
    double expected =
        (work() - sum(now.workBefore()))
            * Seconds.between(now.start(), latest.search().deadline)
            / Seconds.between(now.start(), clock.instant());
    return new Standing(soFar.best(), expected > 0 ? (double) soFar.hashes() / expected : 0);
  }

  @Override
  public Outcome stop() {
    Running ended = requireRunning();
    finish();
    Findings.Snapshot all = latest.search().findings.snapshot();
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

  private Running requireRunning() {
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
