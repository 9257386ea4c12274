package pegminer.app.ledger;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pegminer.app.process.Host;
import pegminer.factom.rpc.NodeException;
import pegminer.grader.Network;
import pegminer.ledger.store.LedgerStore;
import pegminer.ledger.sync.Follower;
import pegminer.miner.nodes.ClockReading;
import pegminer.miner.nodes.NodeListener;

/**
 * The thread that keeps the ledger up with the nodes. It outlasts any failure, and reports each
 * once.
 */
public final class LedgerKeeper implements NodeListener, AutoCloseable {
  private static final Logger log = LoggerFactory.getLogger(LedgerKeeper.class);
  private static final Duration BETWEEN_POLLS = Duration.ofSeconds(1);

  private final Follower follower;
  private final LedgerStore store;
  private final Network network;
  private final List<Host.Task> afterEachPoll = new CopyOnWriteArrayList<>();
  private final Semaphore wakeUps = new Semaphore(0);

  // Virtual, so that an interrupt also ends a read from a socket.
  private final Thread thread = Thread.ofVirtual().name("ledger").unstarted(this::run);

  private volatile Optional<String> trouble = Optional.empty();
  private volatile int announcedHeight;
  private volatile boolean closed;

  public LedgerKeeper(Follower follower, LedgerStore store, Network network) {
    this.follower = follower;
    this.store = store;
    this.network = network;
  }

  public void afterEachPoll(Host.Task task) {
    afterEachPoll.add(task);
  }

  public void start() {
    thread.start();
  }

  /** Why the last poll failed, if it did. */
  public Optional<String> trouble() {
    return trouble;
  }

  /** A staker is waiting for each new block, so none waits for the next poll. */
  @Override
  public void onReading(ClockReading reading) {
    if (reading.clock().savedHeight() != announcedHeight) {
      announcedHeight = reading.clock().savedHeight();
      wakeUps.release();
    }
  }

  @Override
  public void close() {
    // A call to the node may swallow the interrupt.
    closed = true;
    thread.interrupt();
    try {
      if (thread.isAlive()) {
        thread.join();
      }
    } catch (InterruptedException _) {
      Thread.currentThread().interrupt();
    }
  }

  private void run() {
    try {
      while (!closed) {
        poll();
        if (wakeUps.tryAcquire(BETWEEN_POLLS.toMillis(), TimeUnit.MILLISECONDS)) {
          wakeUps.drainPermits();
        }
      }
    } catch (InterruptedException _) {
      // Closed.
    }
  }

  private void poll() throws InterruptedException {
    try {
      Ledgers.catchUp(follower, store, network);
      for (Host.Task task : afterEachPoll) {
        task.run();
      }
      trouble.ifPresent(_ -> log.info("the ledger is following the chain again"));
      trouble = Optional.empty();
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      String why = e instanceof IOException ? String.valueOf(e.getMessage()) : e.toString();
      // An outage is reported once, though its wording changes from try to try.
      boolean news =
          trouble.isEmpty() || (!(e instanceof NodeException) && !trouble.get().equals(why));
      if (news && !closed) {
        log.warn("the ledger is waiting: {}", why);
      }
      trouble = Optional.of(why);
    }
  }
}
