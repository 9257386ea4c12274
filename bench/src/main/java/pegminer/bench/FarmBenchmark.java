package pegminer.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import okio.ByteString;
import pegminer.factom.Hash;
import pegminer.grader.Difficulty;
import pegminer.grader.NetworkEffort;
import pegminer.grader.ProofOfWork;
import pegminer.lxrhash.LxrHash;
import pegminer.lxrhash.Table;
import pegminer.lxrhash.TableSpec;
import pegminer.miner.farm.Channel;
import pegminer.miner.farm.Coordinator;
import pegminer.miner.farm.FarmWorker;
import pegminer.miner.farm.NatsChannel;
import pegminer.miner.net.ServerAddress;
import pegminer.miner.search.Find;
import pegminer.miner.search.Job;
import pegminer.miner.search.PauseSwitch;
import pegminer.miner.search.StreamingSearch;

/**
 * A real coordinator, and real workers that hash slowly, on a NATS server that is already running.
 * The workers have a process of their own, so that the coordinator's CPU can be told apart.
 *
 * <p>Arguments: the server's URL, the number of workers, and a job's seconds.
 */
public final class FarmBenchmark {
  private static final int JOBS = 4;
  private static final int TABLE_BITS = 12;
  private static final int HASHES_A_SECOND = 10;
  private static final ProofOfWork WORK =
      new ProofOfWork(new LxrHash(Table.inMemory(TableSpec.PEGNET.withBits(TABLE_BITS))));

  private FarmBenchmark() {}

  public static void main(String[] arguments) throws IOException, InterruptedException {
    NatsChannel.Access access =
        new NatsChannel.Access(
            List.of(ServerAddress.parse(arguments[0], 4222, false)),
            "bench",
            Optional.empty(),
            Optional.empty(),
            Optional.empty());
    int count = Integer.parseInt(arguments[1]);
    if (arguments[2].equals("work")) {
      work(access, count);
      return;
    }
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Process workers =
        new ProcessBuilder(
                java,
                "-cp",
                System.getProperty("java.class.path"),
                FarmBenchmark.class.getName(),
                arguments[0],
                arguments[1],
                "work")
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    try (NatsChannel broker = NatsChannel.connect(access, Exception::printStackTrace)) {
      coordinate(broker, count, Duration.ofSeconds(Long.parseLong(arguments[2])), workers);
    } finally {
      workers.destroyForcibly();
    }
  }

  private static void coordinate(NatsChannel broker, int count, Duration length, Process workers)
      throws IOException, InterruptedException {
    Counting channel = new Counting(broker, new LongAdder());
    Coordinator coordinator =
        new Coordinator(channel, WORK, TABLE_BITS, Instant.now(), InstantSource.system());
    repeat(Thread.ofPlatform().daemon(), () -> tick(coordinator));
    repeat(Thread.ofPlatform().daemon(), () -> coordinator.rehashNext(Coordinator.TICK));
    for (int waited = 0; coordinator.workers().size() < count; waited++) {
      if (waited > 120) {
        throw new IOException("only " + coordinator.workers().size() + " workers have joined");
      }
      Thread.sleep(1000);
    }
    Thread.sleep(3000);
    IO.println("job  reached  median ms  99% ms  last ms  broadcasts  reports  rehashed  cpu %");
    Difficulty floor = Difficulty.ZERO;
    for (int job = 1; job <= JOBS; job++) {
      long reports = coordinator.reports();
      long rehashed = coordinator.rehashed();
      Duration cpu = cpu();
      channel.broadcasts().reset();
      // The workers read the moment of publishing from the job itself.
      Hash stamped = Hash.parse("%064x".formatted(System.nanoTime()));
      coordinator.start(new Job(stamped, floor, 3, Instant.now().plus(length)));
      Thread.sleep(length);
      floor = new NetworkEffort(3, coordinator.stop().best().getLast().difficulty()).floor(200);
      double share = (double) cpu().minus(cpu).toNanos() / (double) length.toNanos();
      workers.outputWriter().append('\n').flush();
      IO.println(
          "%3d  %s  %10d  %7d  %8d  %5.1f"
              .formatted(
                  job,
                  workers.inputReader().readLine(),
                  channel.broadcasts().sum(),
                  coordinator.reports() - reports,
                  coordinator.rehashed() - rehashed,
                  100 * share));
      Thread.sleep(1000);
    }
  }

  private static void tick(Coordinator coordinator) throws IOException, InterruptedException {
    Thread.sleep(Coordinator.TICK);
    coordinator.tick();
  }

  private interface Step {
    void run() throws IOException, InterruptedException;
  }

  private static void repeat(Thread.Builder thread, Step step) {
    thread.start(
        () -> {
          try {
            while (true) {
              step.run();
            }
          } catch (IOException | InterruptedException e) {
            throw new IllegalStateException(e);
          }
        });
  }

  /** Answers each line of input with the delays since the last. */
  private static void work(NatsChannel.Access access, int count)
      throws IOException, InterruptedException {
    Queue<Double> delays = new ConcurrentLinkedQueue<>();
    for (int i = 0; i < count; i++) {
      StreamingSearch engine = new SlowSearch(delays);
      NatsChannel channel = NatsChannel.connect(access, Exception::printStackTrace);
      FarmWorker worker =
          new FarmWorker(channel, "w" + i, _ -> engine, new PauseSwitch(), InstantSource.system());
      repeat(Thread.ofVirtual(), worker::step);
    }
    while (IO.readln() != null) {
      List<Double> sorted =
          Stream.generate(delays::poll).takeWhile(Objects::nonNull).sorted().toList();
      IO.println(
          "%7d  %9.1f  %6.1f  %7.1f"
              .formatted(
                  sorted.size(),
                  sorted.get(sorted.size() / 2),
                  sorted.get(sorted.size() * 99 / 100),
                  sorted.getLast()));
    }
    System.exit(0);
  }

  private static Duration cpu() {
    return ProcessHandle.current().info().totalCpuDuration().orElseThrow();
  }

  private record Counting(Channel channel, LongAdder broadcasts) implements Channel {
    @Override
    public void publish(String subject, byte[] message) {
      broadcasts.add(subject.equals(JOBS) ? 1 : 0);
      channel.publish(subject, message);
    }

    @Override
    public void subscribe(List<String> subjects, BiConsumer<String, byte[]> handler) {
      channel.subscribe(subjects, handler);
    }

    @Override
    public void onReconnect(Runnable action) {
      channel.onReconnect(action);
    }
  }

  /**
   * Real hashes, a second's worth at a time. The traffic depends on the finds' order, not on their
   * rate.
   */
  private static final class SlowSearch implements StreamingSearch {
    private final Queue<Double> delays;
    private Optional<Job> job = Optional.empty();
    private Difficulty floor = Difficulty.ZERO;
    private long batchEnd;
    private long hashes;

    SlowSearch(Queue<Double> delays) {
      this.delays = delays;
    }

    @Override
    public void start(Job next) {
      delays.add(
          (double) (System.nanoTime() - next.oprHash().bytes().asByteBuffer().getLong(24)) / 1e6);
      job = Optional.of(next);
      floor = next.floor();
      batchEnd =
          System.nanoTime() + ThreadLocalRandom.current().nextLong(1_000_000_000, 2_000_000_000);
    }

    @Override
    public List<Find> takeFinds() {
      if (job.isEmpty() || System.nanoTime() < batchEnd) {
        return List.of();
      }
      batchEnd += 1_000_000_000;
      List<Find> finds = new ArrayList<>();
      for (int i = 0; i < HASHES_A_SECOND; i++) {
        ByteString nonce =
            ByteString.decodeHex(job.get().prefix().hex() + "%010x".formatted(hashes++));
        finds.add(new Find(nonce, WORK.difficulty(job.get().oprHash(), nonce)));
      }
      return finds.stream().filter(find -> find.difficulty().compareTo(floor) >= 0).toList();
    }

    @Override
    public void moveDeadline(Instant deadline) {}

    @Override
    public void setFloor(Difficulty newFloor) {
      floor = newFloor;
    }

    @Override
    public void cancel() {
      job = Optional.empty();
    }

    @Override
    public void finish() {
      cancel();
    }

    @Override
    public long hashes() {
      return hashes;
    }

    @Override
    public List<Double> workByThread() {
      return List.of((double) hashes);
    }
  }
}
