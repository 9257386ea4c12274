package pegminer.miner.farm;

import java.security.SecureRandom;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import okio.ByteString;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pegminer.factom.Hash;
import pegminer.grader.Difficulty;
import pegminer.miner.search.BatchLimit;
import pegminer.miner.search.Find;
import pegminer.miner.search.Job;
import pegminer.miner.search.NonceRanking;
import pegminer.miner.search.PauseSwitch;
import pegminer.miner.search.StreamingSearch;
import pegminer.text.Figures;

/** Hashes a coordinator's jobs, and sends it the finds. It has no key, no node and no prices. */
public final class FarmWorker {
  /** What a coordinator that names no checkpoints counts on, when it submits early. */
  private static final BatchLimit SHORT_BATCHES = BatchLimit.of(Duration.ofSeconds(3));

  private static final Logger log = LoggerFactory.getLogger(FarmWorker.class);
  private static final Duration TICK = Duration.ofMillis(100);
  private static final Duration BETWEEN_HELLOS = Duration.ofSeconds(2);
  private static final int MOST_NAME_CHARACTERS = 32;

  private final SecureRandom random = new SecureRandom();
  private final String id = HexFormat.of().toHexDigits(random.nextLong());
  private final BlockingQueue<ReceivedMessage> inbox = new ArrayBlockingQueue<>(1);
  private final AtomicBoolean rejoin = new AtomicBoolean(true);
  private final Set<DropReason> reasonsLogged = EnumSet.noneOf(DropReason.class);
  private final Channel channel;
  private final String name;
  private final EngineSource engines;
  private final PauseSwitch pause;
  private final InstantSource clock;

  private volatile Optional<JobMessage> jobMessage = Optional.empty();
  private Optional<ActiveJob> active = Optional.empty();
  private Instant nextReport = Instant.MIN;
  private long hashrate;

  /** Gets hashing ready on a table, which may take a build of minutes. */
  @FunctionalInterface
  public interface EngineSource {
    StreamingSearch forTable(int bits) throws InterruptedException;
  }

  private record ReceivedMessage(JobMessage jobMessage, Instant at) {}

  /** The work on one job. Its finds are kept, for a coordinator or a broker that restarts. */
  private static final class ActiveJob {
    final StreamingSearch engine;
    final Hash oprHash;
    final NonceRanking best;
    final Set<Find> sent = new HashSet<>();
    final long hashesBefore;
    final double workBefore;
    final Instant start;
    JobMessage.Work work;
    Optional<Instant> hashingUntil = Optional.empty();

    ActiveJob(StreamingSearch engine, JobMessage.Work work, Instant now) {
      this.engine = engine;
      this.work = work;
      this.oprHash = work.oprHash();
      this.best = new NonceRanking(work.keep(), Difficulty.ZERO);
      this.hashesBefore = engine.hashes();
      this.workBefore = workOf(engine);
      this.start = now;
    }

    Stream<Find> aboveFloor() {
      return best.best().stream().takeWhile(find -> find.difficulty().compareTo(work.floor()) >= 0);
    }
  }

  public FarmWorker(
      Channel channel, String name, EngineSource engines, PauseSwitch pause, InstantSource clock) {
    this.pause = pause;
    this.channel = channel;
    this.name = name.substring(0, Math.min(name.length(), MOST_NAME_CHARACTERS));
    this.engines = engines;
    this.clock = clock;
    channel.subscribe(
        List.of(Channel.JOBS, Channel.JOBS + "." + WorkerReport.tagOf(id)),
        (_, message) -> onJobMessage(message));
    channel.onReconnect(() -> rejoin.set(true));
  }

  /**
   * Does what is due, and waits a moment for the coordinator. Once interrupted, it sends what it
   * has found.
   */
  public void step() throws InterruptedException {
    Duration left =
        active
            .flatMap(job -> job.hashingUntil)
            .map(end -> Duration.between(clock.instant(), end))
            .orElse(TICK);
    try {
      step(Collections.min(List.of(TICK, left)));
    } catch (InterruptedException e) {
      active.ifPresent(this::halt);
      throw e;
    }
  }

  /** What it has been told to do, for the status line. Any thread may ask. */
  public String progress() {
    return jobMessage
        .flatMap(JobMessage::work)
        .map(work -> "job " + work.oprHash().toString().substring(0, 8) + ", floor " + work.floor())
        .orElse(
            jobMessage.isPresent()
                ? "the coordinator has no job"
                : "no coordinator has been heard");
  }

  void step(Duration patience) throws InterruptedException {
    ReceivedMessage received = inbox.poll(patience.toNanos(), TimeUnit.NANOSECONDS);
    if (received != null) {
      obey(received);
    }
    keepTime();
  }

  private void onJobMessage(byte[] bytes) {
    try {
      ReceivedMessage received = new ReceivedMessage(JobMessage.decode(bytes), clock.instant());
      inbox.clear();
      inbox.add(received);
    } catch (MessageCodec.Unreadable e) {
      if (reasonsLogged.add(e.reason)) {
        log.warn(
            "a job is ignored ({}); run one release on the coordinator and the workers", e.reason);
      }
    }
  }

  private void obey(ReceivedMessage received) throws InterruptedException {
    JobMessage next = received.jobMessage();
    boolean newCoordinator =
        jobMessage.filter(last -> last.coordinator().equals(next.coordinator())).isEmpty();
    boolean sameTable = jobMessage.filter(last -> last.tableBits() == next.tableBits()).isPresent();
    boolean jobEnded =
        !newCoordinator
            && jobMessage.flatMap(JobMessage::work).isPresent()
            && next.work().isEmpty();
    jobMessage = Optional.of(next);
    if (newCoordinator) {
      log.info(
          "working for coordinator {}, as {}-{}",
          next.coordinator().substring(0, 6),
          name,
          WorkerReport.tagOf(id).substring(0, 6));
      active.ifPresent(current -> current.sent.clear());
      nextReport = Instant.MIN;
    }
    // A coordinator that has restarted is idle at first, and may then name the same job. So that
    // ends neither the batch in hand nor the finds.
    if (jobEnded) {
      active.ifPresent(this::halt);
    }
    if (!sameTable
        || next.work()
            .filter(work -> !active.map(s -> s.oprHash).equals(Optional.of(work.oprHash())))
            .isPresent()) {
      active.filter(s -> s.hashingUntil.isPresent()).ifPresent(s -> s.engine.cancel());
      active = Optional.empty();
    }
    StreamingSearch engine = engines.forTable(next.tableBits());
    if (next.work().isPresent() && !pause.isPaused()) {
      if (active.isEmpty()) {
        active = Optional.of(new ActiveJob(engine, next.work().get(), clock.instant()));
        // Spread out, or the whole farm would answer every new job in the same instant.
        nextReport = clock.instant().plusMillis(random.nextLong(next.reportEvery().toMillis() / 4));
      }
      follow(active.get(), next.work().get(), received.at().plus(next.work().get().left()));
    }
  }

  private void follow(ActiveJob current, JobMessage.Work work, Instant deadline) {
    current.work = work;
    if (current.hashingUntil.filter(clock.instant()::isBefore).isPresent()) {
      current.engine.moveDeadline(deadline);
      current.engine.setFloor(work.floor());
      current.hashingUntil = Optional.of(deadline);
      return;
    }
    halt(current);
    if (clock.instant().plus(TICK).isBefore(deadline)) {
      // With the engine's random start, 72 bits set this search apart from every other.
      byte[] prefix = new byte[Job.MAX_PREFIX_BYTES];
      random.nextBytes(prefix);
      current.engine.start(
          new Job(
              work.oprHash(),
              work.floor(),
              work.keep(),
              deadline,
              ByteString.of(prefix),
              work.checkpoints().orElse(List.of()),
              work.checkpoints().isPresent() ? BatchLimit.NONE : SHORT_BATCHES));
      current.hashingUntil = Optional.of(deadline);
    }
  }

  private void keepTime() {
    Instant now = clock.instant();
    boolean joining =
        rejoin.getAndSet(false) || (jobMessage.isEmpty() && !now.isBefore(nextReport));
    if (joining) {
      active.ifPresent(current -> current.sent.clear());
    }
    active
        .filter(s -> s.hashingUntil.filter(end -> !now.isBefore(end)).isPresent())
        .ifPresent(this::halt);
    if (pause.isPaused()) {
      active.ifPresent(this::halt);
      hashrate = 0;
    }
    report(joining, joining || !now.isBefore(nextReport));
  }

  private void halt(ActiveJob current) {
    if (current.hashingUntil.isPresent()) {
      current.engine.finish();
      current.engine.takeFinds().forEach(current.best::offer);
      report(false, true);
      current.hashingUntil = Optional.empty();
      log.info(
          "job {}: hashed at {}",
          current.oprHash.toString().substring(0, 8),
          Figures.hashrate((double) hashrate));
    }
  }

  /**
   * New finds go at once. A regular report also repeats the best, since any message may be lost.
   */
  private void report(boolean joining, boolean regular) {
    Instant now = clock.instant();
    List<Find> finds = List.of();
    if (active.isPresent() && jobMessage.flatMap(JobMessage::work).isPresent()) {
      ActiveJob current = active.get();
      current.engine.takeFinds().forEach(current.best::offer);
      finds =
          Stream.concat(
                  current.aboveFloor().filter(find -> !current.sent.contains(find)),
                  current.aboveFloor().limit(regular ? current.work.submit() : 0))
              .distinct()
              .limit(WorkerReport.MOST_FINDS)
              .toList();
      current.sent.addAll(finds);
      long millis = Duration.between(current.start, now).toMillis();
      if (current.hashingUntil.isPresent() && millis > TICK.toMillis()) {
        hashrate =
            Math.round((workOf(current.engine) - current.workBefore) * 1e3 / (double) millis);
      }
    }
    if (regular) {
      nextReport = now.plus(jobMessage.map(JobMessage::reportEvery).orElse(BETWEEN_HELLOS));
    }
    if (regular || !finds.isEmpty()) {
      long hashes = active.map(s -> s.engine.hashes() - s.hashesBefore).orElse(0L);
      WorkerReport report =
          new WorkerReport(id, name, joining, hashrate, active.map(s -> s.oprHash), hashes, finds);
      channel.publish(report.subject(), report.encode());
    }
  }

  private static double workOf(StreamingSearch engine) {
    return engine.workByThread().stream().mapToDouble(work -> work).sum();
  }
}
