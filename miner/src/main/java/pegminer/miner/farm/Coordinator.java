package pegminer.miner.farm;

import java.io.IOException;
import java.security.SecureRandom;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Collections;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.LockSupport;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pegminer.grader.Difficulty;
import pegminer.grader.NetworkEffort;
import pegminer.grader.ProofOfWork;
import pegminer.miner.search.Find;
import pegminer.miner.search.HashCounter;
import pegminer.miner.search.Job;
import pegminer.miner.search.NonceSearch;

/**
 * A {@link NonceSearch} that hashes nothing itself: it publishes the job, and ranks what workers
 * find.
 */
public final class Coordinator implements NonceSearch, HashCounter {
  private static final Logger log = LoggerFactory.getLogger(Coordinator.class);
  public static final Duration TICK = Duration.ofMillis(100);
  private static final Duration LEAST_REPORT_INTERVAL = Duration.ofSeconds(2);
  private static final Duration REPORT_INTERVAL_PER_WORKER = Duration.ofMillis(5);
  private static final Duration LONGEST_REPORT_INTERVAL = Duration.ofMinutes(1);

  /** Workers stop this much before the deadline, for their last finds to arrive. */
  private static final Duration TRANSIT_TIME = Duration.ofMillis(250);

  private static final Duration LAST_REHASHING = Duration.ofMillis(100);

  /**
   * The ranking is longer than what is submitted, so that each worker's finds say something of its
   * rate.
   */
  private static final int KEPT_PER_WORKER = 16;

  private static final int LEAST_KEPT = 64;

  /** A job starts at a floor this many times easier than the last one ended at. */
  private static final int EASING = 4;

  /** The floor is published when it has become this many times harder. */
  private static final double WORTH_PUBLISHING = 1.5;

  private final String id = HexFormat.of().toHexDigits(new SecureRandom().nextLong());
  private final Channel channel;
  private final int tableBits;
  private final InstantSource clock;
  private final FindVerifier verifier;
  private final CoordinatorElection election;
  private final WorkerRateLimit rateLimit = new WorkerRateLimit();

  private final LongAdder reports = new LongAdder();

  private volatile Optional<OpenJob> running = Optional.empty();
  private volatile Duration reportEvery = LEAST_REPORT_INTERVAL;
  private final DoubleAdder work = new DoubleAdder();
  private Difficulty nextFloor = Difficulty.ZERO;
  private Instant lastCensus;
  private volatile Instant lastHadWorkers;
  private Optional<Published> published = Optional.empty();

  private record OpenJob(Job job, int keep, Instant start, Instant deadline) {}

  private record Published(Instant at, Difficulty floor, Instant deadline) {}

  /** {@code started} is by the wall clock. Of two coordinators that meet, the older stays. */
  public Coordinator(
      Channel channel,
      ProofOfWork proofOfWork,
      int tableBits,
      Instant started,
      InstantSource clock) {
    this.channel = channel;
    this.tableBits = tableBits;
    this.clock = clock;
    this.lastCensus = clock.instant();
    this.lastHadWorkers = lastCensus;
    this.verifier = new FindVerifier(proofOfWork::difficulty);
    this.election = new CoordinatorElection(channel, id, started, clock);
  }

  /**
   * Does what is due, and is to be called every {@link #TICK}. It first listens for another
   * coordinator.
   *
   * @return whether it has taken the farm over yet
   * @throws IOException if another coordinator has the better claim
   */
  public synchronized boolean tick() throws IOException {
    if (!election.step()) {
      return false;
    }
    if (published.isEmpty()) {
      channel.subscribe(List.of(Channel.REPORTS + ".*"), this::onReport);
      channel.onReconnect(this::publish);
      publish();
    }
    keepWorkersTold();
    return true;
  }

  /** Rehashes one of the workers' finds, waiting up to {@code patience} for one. */
  public void rehashNext(Duration patience) throws InterruptedException {
    verifier.rehashNext(patience);
  }

  @Override
  public synchronized void start(Job job) {
    int keep =
        Math.max(
            job.keep(),
            Math.clamp(KEPT_PER_WORKER * verifier.size(), LEAST_KEPT, JobMessage.MOST_KEPT));
    // Never above the job's own floor, or a farm that has shrunk would miss what is worth
    // submitting.
    verifier.open(job.oprHash(), Collections.min(List.of(job.floor(), nextFloor)), keep);
    running = Optional.of(new OpenJob(job, keep, clock.instant(), job.deadline()));
    publish();
  }

  @Override
  public synchronized void moveDeadline(Instant deadline) {
    running = running.map(now -> new OpenJob(now.job(), now.keep(), now.start(), deadline));
    Duration moved =
        Duration.between(published.map(Published::deadline).orElse(deadline), deadline);
    if (moved.abs().compareTo(TRANSIT_TIME.dividedBy(4)) > 0) {
      publish();
    }
  }

  @Override
  public BestSoFar bestSoFar() {
    OpenJob now = running.orElseThrow();
    // Finds come a batch at a time, so only finished hashes count.
    double counted =
        Math.min(
            1e3 * verifier.secondsRanked(),
            (double) Duration.between(now.start(), clock.instant()).toMillis());
    long planned = Math.max(1, Duration.between(now.start(), now.deadline()).toMillis());
    return new BestSoFar(submittable(now.job()), counted / (double) planned);
  }

  @Override
  public Outcome stop() {
    OpenJob ended = running.orElseThrow();
    Instant now = clock.instant();
    while (verifier.isBusy()
        && clock.instant().isBefore(now.plus(LAST_REHASHING))
        && !Thread.currentThread().isInterrupted()) {
      LockSupport.parkNanos(1_000_000);
    }
    synchronized (this) {
      List<Find> best = submittable(ended.job());
      nextFloor = new NetworkEffort(1, verifier.floor()).floor(EASING);
      running = Optional.empty();
      List<Long> hashes = verifier.close(now);
      publish();
      if (hashes.isEmpty()) {
        log.warn("no worker found anything in this block; start one with `pegminer farm worker`");
      }
      return new Outcome(hashes, Duration.between(ended.start(), now), best);
    }
  }

  @Override
  public synchronized void cancel() {
    running = Optional.empty();
    verifier.close(clock.instant());
    publish();
  }

  @Override
  public long hashes() {
    return verifier.claimedHashes();
  }

  /** The whole farm counts as one thread, at the rate that it claims. */
  @Override
  public List<Double> workByThread() {
    return List.of(work.sum());
  }

  @Override
  public Optional<Difficulty> best() {
    return verifier.best().stream().findFirst().map(Find::difficulty);
  }

  /** Those with the most proven work first. */
  public List<WorkerStats> workers() {
    return verifier.stats().stream()
        .sorted(
            Comparator.comparingDouble(WorkerStats::proven)
                .reversed()
                .thenComparing(WorkerStats::name))
        .toList();
  }

  /** When any last claimed a hashrate, or else when the coordinator started. */
  public Instant lastHadWorkers() {
    return lastHadWorkers;
  }

  public long reports() {
    return reports.sum();
  }

  public long rehashed() {
    return verifier.rehashed();
  }

  public long dropped(DropReason reason) {
    return verifier.dropped(reason);
  }

  private void onReport(String subject, byte[] bytes) {
    reports.increment();
    String worker = subject.substring(Channel.REPORTS.length() + 1);
    if (!rateLimit.admits(worker, verifier.isProven(worker), clock.instant())) {
      verifier.drop(DropReason.OVERFLOW, 1);
      return;
    }
    try {
      WorkerReport report = WorkerReport.decode(worker, bytes);
      verifier.accept(report, clock.instant());
      if (report.joining()) {
        welcome(worker);
      }
    } catch (MessageCodec.Unreadable e) {
      if (e.reason == DropReason.VERSION && verifier.dropped(DropReason.VERSION) == 0) {
        log.warn(
            "a worker speaks another version of the farm's messages than {}, and is ignored; run one release everywhere",
            MessageCodec.VERSION);
      }
      verifier.drop(e.reason, 1);
    }
  }

  /** Under the lock, so that it cannot overtake a newer job message. */
  private synchronized void welcome(String worker) {
    channel.publish(Channel.JOBS + "." + WorkerReport.tagOf(worker), jobMessage().encode());
  }

  private void keepWorkersTold() {
    Instant now = clock.instant();
    Published last = published.orElseThrow();

    boolean harder =
        new NetworkEffort(1, verifier.floor()).hashes()
            > WORTH_PUBLISHING * new NetworkEffort(1, last.floor()).hashes();
    if (!now.isBefore(lastCensus.plusSeconds(1))) {
      takeCensus(now);
    }
    if ((harder && running.isPresent()) || !now.isBefore(last.at().plus(reportEvery))) {
      publish();
    }
  }

  private void takeCensus(Instant now) {
    verifier.forgetSilentSince(now.minus(reportEvery.multipliedBy(4)));
    if (running.isPresent()) {
      work.add(
          verifier.claimedRate() * (double) Duration.between(lastCensus, now).toMillis() / 1e3);
    }
    lastCensus = now;
    if (verifier.claimedRate() > 0) {
      lastHadWorkers = now;
    }
    reportEvery =
        Duration.ofMillis(
            Math.clamp(
                REPORT_INTERVAL_PER_WORKER.toMillis() * verifier.size(),
                LEAST_REPORT_INTERVAL.toMillis(),
                LONGEST_REPORT_INTERVAL.toMillis()));
  }

  private synchronized void publish() {
    JobMessage jobMessage = jobMessage();
    Instant deadline = running.map(OpenJob::deadline).orElse(Instant.EPOCH);
    published = Optional.of(new Published(clock.instant(), verifier.floor(), deadline));
    channel.publish(Channel.JOBS, jobMessage.encode());
  }

  private synchronized JobMessage jobMessage() {
    return new JobMessage(
        id,
        tableBits,
        reportEvery,
        running.map(
            now ->
                new JobMessage.Work(
                    now.job().oprHash(),
                    verifier.floor(),
                    now.keep(),
                    now.job().keep(),
                    Duration.between(clock.instant(), now.deadline()).minus(TRANSIT_TIME),
                    Optional.of(now.job().checkpoints()))));
  }

  private List<Find> submittable(Job job) {
    return Find.worthSubmitting(verifier.best(), job.floor(), job.keep());
  }
}
