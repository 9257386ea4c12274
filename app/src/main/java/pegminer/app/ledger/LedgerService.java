package pegminer.app.ledger;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pegminer.app.monitoring.Metrics;
import pegminer.app.monitoring.Monitored;
import pegminer.app.process.Problem;
import pegminer.app.process.Runner;
import pegminer.app.process.Threads;
import pegminer.app.storage.Tables;
import pegminer.factom.rpc.Endpoint;
import pegminer.factom.rpc.NodeException;
import pegminer.ledger.store.LedgerReader;
import pegminer.ledger.store.LedgerStore;
import pegminer.ledger.sync.Follower;
import pegminer.lxrhash.LxrHash;
import pegminer.miner.nodes.ClockReading;
import pegminer.miner.nodes.NodeListener;

/** Keeps the ledger up with the nodes. It outlasts their failures, and reports each once. */
public final class LedgerService implements Monitored, NodeListener {
  private static final Logger log = LoggerFactory.getLogger(LedgerService.class);
  private static final Duration BETWEEN_POLLS = Duration.ofSeconds(1);

  private final List<Threads.Step> afterEachPoll = new ArrayList<>();
  private final Semaphore wakeUps = new Semaphore(1);
  private final Runner run;
  private final Supplier<List<Endpoint>> nodes;
  private final Supplier<LxrHash> hash;
  private LedgerStore written;
  private LedgerStore asked;
  private Follower follower;
  private volatile Optional<String> trouble = Optional.empty();
  private volatile int announcedHeight;

  /** The nodes and the hash are asked for as it prepares. */
  public LedgerService(Runner run, Supplier<List<Endpoint>> nodes, Supplier<LxrHash> hash) {
    this.run = run;
    this.nodes = nodes;
    this.hash = hash;
  }

  /** For a command that has no table otherwise. */
  public LedgerService(Runner run, Supplier<List<Endpoint>> nodes) {
    this(run, nodes, () -> Tables.hash(run.settings(), run.host()));
  }

  @Override
  public void claim() {
    written = run.own(Ledgers.open(run.settings()));
    asked = run.own(Ledgers.open(run.settings()));
  }

  @Override
  public void prepare() {
    follower = Ledgers.follower(written, nodes.get(), hash.get(), run.settings(), run.clock());
  }

  @Override
  public void start() {
    run.threads().repeat("ledger", this::step);
  }

  /** A connection for questions, which never waits for a block to be added, nor holds one up. */
  public LedgerStore store() {
    return asked;
  }

  /** To be called before the start. */
  public void afterEachPoll(Threads.Step step) {
    afterEachPoll.add(step);
  }

  /** For a staker, which cannot wait for the next poll. */
  @Override
  public void onReading(ClockReading reading) {
    if (reading.clock().savedHeight() != announcedHeight) {
      announcedHeight = reading.clock().savedHeight();
      wakeUps.release();
    }
  }

  @Override
  public Stream<Problem> problems() {
    return trouble.map(why -> Problem.Kind.LEDGER.of("the ledger is waiting: " + why)).stream();
  }

  @Override
  public void addMetrics(Metrics metrics) {
    metrics.gaugeIfKnown("pegminer.ledger.height", "The newest block in the ledger", this::height);
  }

  /** A ledger that cannot be read is reported by the next poll, and must not fail a scrape. */
  private Optional<Integer> height() {
    try {
      return Optional.of(asked.read(LedgerReader::tip).height());
    } catch (IOException _) {
      return Optional.empty();
    }
  }

  private void step() throws InterruptedException {
    if (wakeUps.tryAcquire(BETWEEN_POLLS.toMillis(), TimeUnit.MILLISECONDS)) {
      wakeUps.drainPermits();
    }
    try {
      Ledgers.catchUp(follower, written, run.settings().network.rules());
      for (Threads.Step step : afterEachPoll) {
        step.run();
      }
      trouble.ifPresent(_ -> log.info("the ledger is following the chain again"));
      trouble = Optional.empty();
    } catch (IOException | OutOfMemoryError e) {
      // A block is held whole, so a stranger's flood must not end the process.
      String why = e instanceof IOException ? String.valueOf(e.getMessage()) : e.toString();
      // An outage is reported once, though its wording changes from try to try.
      boolean news =
          trouble.isEmpty() || (!(e instanceof NodeException) && !trouble.get().equals(why));
      if (news && !run.threads().isClosed()) {
        log.warn("the ledger is waiting: {}", why);
      }
      trouble = Optional.of(why);
    }
  }
}
