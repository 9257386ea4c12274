package pegminer.miner.search;

import java.security.SecureRandom;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pegminer.lxrhash.BatchHasher;
import pegminer.lxrhash.Kernel;
import pegminer.lxrhash.LxrHash;

/** Searches nonces on platform threads. One thread drives it; any may read its counter. */
public final class SearchEngine implements Searcher, AutoCloseable {
  /** Enough lanes to keep memory busy, and few enough that the registers stay in cache. */
  private static final int BATCH = 512;

  private final SecureRandom random = new SecureRandom();
  private final List<Worker> workers;
  private final ExecutorService threads;
  private final InstantSource clock;
  private @Nullable Running running;

  private record Running(
      Job job,
      Instant start,
      long hashesBefore,
      AtomicBoolean stopped,
      List<CompletableFuture<NonceRanking>> rankings) {}

  /**
   * An idle engine.
   *
   * @throws IllegalStateException if the kernel fails its self-test
   */
  public SearchEngine(LxrHash hash, Kernel kernel, int threadCount, InstantSource clock) {
    List<BatchHasher> hashers =
        Stream.generate(() -> kernel.newHasher(hash, BATCH)).limit(threadCount).toList();
    hashers.getFirst().selfTest();
    this.workers = hashers.stream().map(Worker::new).toList();
    this.threads =
        Executors.newFixedThreadPool(
            threadCount, Thread.ofPlatform().name("hasher-", 0).daemon().factory());
    this.clock = clock;
  }

  /** Finished hashes, over all jobs. */
  public long hashes() {
    return workers.stream().mapToLong(Worker::hashes).sum();
  }

  @Override
  public void start(Job job) {
    if (running != null) {
      throw new IllegalStateException("a job is running");
    }
    NonceSpace nonces = new NonceSpace(random.nextLong());
    AtomicBoolean stopped = new AtomicBoolean();
    running =
        new Running(
            job,
            clock.instant(),
            hashes(),
            stopped,
            workers.stream()
                .map(
                    worker ->
                        CompletableFuture.supplyAsync(
                            () -> worker.search(job, nonces, stopped::get), threads))
                .toList());
  }

  @Override
  public Outcome stop() {
    Running search = running;
    if (search == null) {
      throw new IllegalStateException("no job is running");
    }
    running = null;
    search.stopped().set(true);
    NonceRanking all = new NonceRanking(search.job().keep(), search.job().floor());
    search.rankings().forEach(ranking -> all.merge(ranking.join()));
    Duration elapsed = Duration.between(search.start(), clock.instant());
    return new Outcome(workers.size(), hashes() - search.hashesBefore(), elapsed, all.best());
  }

  @Override
  public void close() {
    if (running != null) {
      stop();
    }
    threads.close();
  }
}
