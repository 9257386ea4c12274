package pegminer.miner.pool;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import javax.net.ssl.SSLContext;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pegminer.miner.net.ServerAddress;
import pegminer.miner.search.PauseSwitch;
import pegminer.miner.search.StreamingSearch;

/** Keeps a {@link PoolSession} going with the first pool that will have us. */
public final class PoolMiner {
  private static final Logger log = LoggerFactory.getLogger(PoolMiner.class);
  private static final Duration FIRST_WAIT = Duration.ofMillis(250);
  private static final Duration LONGEST_WAIT = Duration.ofSeconds(30);
  private static final Duration LONGEST_ASKED_WAIT = Duration.ofMinutes(5);

  /** A session that ends sooner counts as a failure, even if it had a job. */
  private static final Duration SOUND_SESSION = Duration.ofSeconds(30);

  private final Setup setup;
  private final PoolStats stats;
  private final JobLengths jobLengths = new JobLengths();
  private final Set<ServerAddress> refusing = new HashSet<>();
  private final Map<ServerAddress, String> told = new HashMap<>();

  /** Whether the last session had a job. */
  private boolean hadJob;

  /**
   * What a pool miner works with.
   *
   * @param trust for the pools that speak TLS
   * @param agent how it names itself to the pool
   * @param onJobEnd is given the job's number
   */
  public record Setup(
      List<ServerAddress> pools,
      SSLContext trust,
      PoolLogin login,
      String agent,
      StreamingSearch engine,
      PauseSwitch pause,
      InstantSource clock,
      Consumer<String> onJobEnd) {
    /** The pool's word is never a reason to dial a new address. */
    Optional<ServerAddress> configured(PoolMessage.Reconnect wanted) {
      return pools.stream()
          .filter(
              pool -> pool.host().equalsIgnoreCase(wanted.host()) && pool.port() == wanted.port())
          .findFirst();
    }
  }

  public PoolMiner(Setup setup, PoolStats stats) {
    this.setup = setup;
    this.stats = stats;
  }

  /**
   * Mines until its thread is interrupted.
   *
   * @throws IOException when every pool has refused the login
   */
  public void run() throws IOException, InterruptedException {
    List<ServerAddress> pools = setup.pools();
    Duration wait = FIRST_WAIT;
    for (int next = 0; ; ) {
      ServerAddress pool = pools.get(next);
      Instant start = setup.clock().instant();
      Optional<PoolMessage.Reconnect> sent =
          refusing.contains(pool) ? Optional.empty() : mineFor(pool);
      boolean sound = setup.clock().instant().isAfter(start.plus(SOUND_SESSION)) && hadJob;
      if (sent.isPresent()) {
        next = pools.indexOf(setup.configured(sent.get()).orElseThrow());
        Thread.sleep(
            Collections.max(
                List.of(
                    FIRST_WAIT, Collections.min(List.of(sent.get().delay(), LONGEST_ASKED_WAIT)))));
        continue;
      }
      wait = sound ? FIRST_WAIT : wait;
      next = sound ? 0 : (next + 1) % pools.size();
      if (next == 0) {
        Thread.sleep(wait);
        wait = Collections.min(List.of(LONGEST_WAIT, wait.multipliedBy(2)));
      }
    }
  }

  /** Empty if the connection failed. */
  private Optional<PoolMessage.Reconnect> mineFor(ServerAddress pool)
      throws IOException, InterruptedException {

    hadJob = false;
    try (PoolConnection connection = new PoolConnection(pool, setup.trust())) {
      PoolSession session = new PoolSession(connection, pool, setup, stats, jobLengths);
      jobLengths.onConnect();
      try {
        PoolMessage.Reconnect sent = session.run();
        stats.disconnected("the pool has sent us to " + sent.host() + ":" + sent.port());
        return Optional.of(sent);
      } finally {
        hadJob = session.hadJob();
      }
    } catch (IOException e) {
      if (Thread.interrupted()) {
        throw new InterruptedException();
      }
      String problem = "pool " + pool + ": " + e.getMessage();
      stats.disconnected(problem);
      if (e instanceof PoolSession.LoginRefusedException
          && refusing.add(pool)
          && refusing.containsAll(setup.pools())) {
        throw new IOException(problem, e);
      }
      if (!problem.equals(told.put(pool, problem)) || hadJob) {
        log.warn("{}; the hashrate is 0 until a pool is back", problem);
      }
      return Optional.empty();
    }
  }
}
