package pegminer.devnet;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.math.BigDecimal;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.time.Duration;
import java.time.InstantSource;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pegminer.factom.Commit;
import pegminer.factom.CreditAddress;
import pegminer.factom.CreditKey;
import pegminer.factom.Entry;
import pegminer.grader.Network;
import pegminer.lxrhash.LxrHash;

/** The running devnet: a node and a price feed on one loopback port, and the rivals. */
public final class Devnet implements AutoCloseable {
  private static final Logger log = LoggerFactory.getLogger(Devnet.class);

  /** The rules that it plays by. */
  public static final Network NETWORK = Network.TESTNET;

  /** What the rivals take the assets that have no market to be worth. */
  public static final Map<String, BigDecimal> FIXED_PRICES = Market.FIXED;

  private final HttpServer server;
  private final Node node;
  private final Rivals rivals;
  private final InstantSource clock;
  private final ScheduledExecutorService timer =
      Executors.newSingleThreadScheduledExecutor(
          Thread.ofPlatform().name("devnet").daemon().factory());

  /**
   * Starts serving, at minute 1 of block 2 and with time standing still until {@link #run}.
   *
   * @param port 0 for any free one
   */
  public Devnet(int port, Duration blockLength, LxrHash hash, InstantSource clock)
      throws IOException {
    this.server =
        HttpServer.create(new InetSocketAddress(InetAddress.ofLiteral("127.0.0.1"), port), 0);
    this.clock = clock;
    this.node = new Node(blockLength, clock);
    createChains();
    Market market = new Market(clock);
    this.rivals = new Rivals(node, market, hash);
    rivals.playMinute();
    server.createContext(
        "/", new Routes(new JsonRpcHandler(new NodeApi(node)), new PriceFeed(market)));
    server.setExecutor(Thread::startVirtualThread);
    server.start();
  }

  /** The price feed's address; factomd's API is at {@code /v2} below it. */
  public URI url() {
    return URI.create("http://127.0.0.1:" + server.getAddress().getPort());
  }

  /** Gives entry credits for nothing. */
  public void grant(CreditAddress address, long credits) {
    node.grant(address, credits);
  }

  /** Lets the minutes pass by themselves. */
  public void run() {
    scheduleNextMinute();
  }

  /** Ends the current minute, for callers that keep the time in place of {@link #run}. */
  public void nextMinute() {
    node.nextMinute();
    rivals.playMinute();
  }

  @Override
  public void close() {
    timer.shutdownNow();
    timer.close();
    server.stop(0);
    node.close();
  }

  private void createChains() {
    CreditKey founder = CreditKey.random();
    for (Entry first : NETWORK.firstEntries()) {
      Commit commit = Commit.ofChain(first, founder, clock.instant());
      node.grant(founder.address(), commit.credits());
      node.commit(commit);
      node.reveal(first);
    }
    while (node.clock().savedHeight() < 1) {
      node.nextMinute();
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The task reports its own failure.
  private void scheduleNextMinute() {
    timer.schedule(this::tick, node.clock().leftInMinute().toNanos(), TimeUnit.NANOSECONDS);
  }

  private void tick() {
    try {
      nextMinute();
    } catch (RuntimeException e) {
      log.error("the devnet failed in this minute: {}", e.toString());
    }
    scheduleNextMinute();
  }
}
