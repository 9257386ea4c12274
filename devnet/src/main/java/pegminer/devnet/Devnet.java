package pegminer.devnet;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.math.BigDecimal;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import pegminer.factom.Commit;
import pegminer.factom.CreditAddress;
import pegminer.factom.CreditKey;
import pegminer.factom.Entry;
import pegminer.factom.Hash;
import pegminer.factom.rpc.BlockClock;
import pegminer.grader.Network;
import pegminer.grader.RawRecord;
import pegminer.lxrhash.LxrHash;

/**
 * The running devnet: one network behind one or more loopback ports, a price feed, and the rivals.
 */
public final class Devnet implements AutoCloseable {

  private static final int LATE_PERCENT = 45;
  private static final long MOST_SKEW_SECONDS = 3 * 60 * 60;

  /** The rules that it plays by. */
  public static final Network NETWORK = Network.TESTNET;

  /** What the rivals take the assets that have no market to be worth. */
  public static final Map<String, BigDecimal> FIXED_PRICES = SyntheticPrices.FIXED;

  private final List<HttpServer> servers = new ArrayList<>();
  private final List<FaultyApi> apis = new ArrayList<>();
  private final Set<ActiveFault> activeFaults = ConcurrentHashMap.newKeySet();
  private final Plan plan;
  private final InstantSource clock;
  private final LeaderNode node;
  private final RivalMiners rivals;
  private final Optional<RivalStakers> stakers;
  private final SplittableRandom random;

  private volatile Duration skew = Duration.ZERO;

  /** When the present minute is due to end. */
  private volatile Instant nextTick;

  /**
   * What network to stand in for.
   *
   * @param port the first node's, with the others' after it; 0 for any free ones
   * @param history how many blocks the rivals have mined before it starts
   * @param nonces how many each rival hashes for a record
   * @param stakers whether the rivals also stake, once the history is over
   */
  public record Plan(
      int port,
      int nodes,
      Duration blockLength,
      int history,
      long seed,
      RivalTiming rivals,
      int nonces,
      boolean stakers) {
    public static final int USUAL_NONCES = 64;

    public Plan(int port, int nodes, Duration blockLength, int history, long seed) {
      this(port, nodes, blockLength, history, seed, RivalTiming.VARIED, USUAL_NONCES, false);
    }
  }

  /** One node on {@code port}, and no history. */
  public Devnet(int port, Duration blockLength, LxrHash hash, InstantSource clock)
      throws IOException {
    this(
        new Plan(port, 1, blockLength, 0, new SplittableRandom().nextLong()),
        hash,
        clock,
        Devnet::sleep);
  }

  public Devnet(Plan plan, LxrHash hash) throws IOException {
    this(plan, hash, InstantSource.system(), Devnet::sleep);
  }

  /**
   * Starts serving, at minute 1 of the block after its history, and with time standing still until
   * it is played.
   *
   * @param pause lets that much of {@code clock} pass, for a slow reply
   */
  public Devnet(Plan plan, LxrHash hash, InstantSource clock, Consumer<Duration> pause)
      throws IOException {
    this.plan = plan;
    this.clock = clock;
    this.random = new SplittableRandom(plan.seed());
    this.node = new LeaderNode(plan.blockLength(), () -> clock.instant().plus(skew));
    SyntheticPrices syntheticPrices = new SyntheticPrices(clock);
    this.rivals = new RivalMiners(node, syntheticPrices, hash, plan, random.split());
    this.stakers =
        plan.stakers()
            ? Optional.of(
                new RivalStakers(
                    rivals.addresses(), node, syntheticPrices, new SplittableRandom(plan.seed())))
            : Optional.empty();
    try {
      for (int i = 0; i < plan.nodes(); i++) {
        listen(i, new PriceFeed(syntheticPrices), pause);
      }
    } catch (IOException e) {
      close();
      throw e;
    }
    createChains();
    rivals.playHistory(plan.history());
    rivals.beginMinute();
    nextTick = tickAfter(clock.instant());
    servers.forEach(HttpServer::start);
  }

  /**
   * The first node's address. The price feed is there, and factomd's API at {@code /v2} below it.
   */
  public URI url() {
    return urls().getFirst();
  }

  public List<URI> urls() {
    return servers.stream()
        .map(server -> URI.create("http://127.0.0.1:" + server.getAddress().getPort()))
        .toList();
  }

  /** The true place in time, whatever a faulty node says. */
  public BlockClock clock() {
    return node.clock();
  }

  /** Gives entry credits for nothing. */
  public void grant(CreditAddress address, long credits) {
    node.grant(address, credits);
  }

  /** The commits that were paid for in a block, as factomd's entry credit block lists them. */
  public List<Commit> commitsAt(int height) {
    return node.commitsAt(height);
  }

  public Hash keyMrAt(int savedHeight) {
    return node.locked(() -> node.saved.directoryBlock(savedHeight)).orElseThrow().keyMr();
  }

  public List<RawRecord> recordsAt(int savedHeight) {
    return node.entriesAt(savedHeight, NETWORK.recordChain());
  }

  /** Begins the present minute now, for a caller that goes on with {@link #playInRealTime}. */
  public FaultSchedule startClock(Set<Fault> faults) {
    node.restartMinute();
    nextTick = tickAfter(clock.instant());
    return new FaultSchedule(this, faults, plan.seed());
  }

  /** Waits for the {@link #nextEvent}, and plays it. */
  public void playInRealTime(FaultSchedule faults) throws InterruptedException {
    Thread.sleep(Duration.between(clock.instant(), nextEvent()));
    if (playEvent()) {
      faults.playMinute();
    }
  }

  /** When a rival next submits or the minute ends. */
  public synchronized Instant nextEvent() {
    OptionalDouble rival = nextRivalShare();
    if (rival.isPresent()) {
      return nextTick.minusNanos((long) ((1 - rival.getAsDouble()) * (double) minute().toNanos()));
    }
    boolean late = anywhere(Fault.LATE_MINUTE) && node.clock().minute() % 2 == 0;
    return late ? nextTick.plus(minute().multipliedBy(LATE_PERCENT).dividedBy(100)) : nextTick;
  }

  /** Makes the {@link #nextEvent} happen. Returns whether it was the end of a minute's time. */
  public synchronized boolean playEvent() {
    OptionalDouble rival = nextRivalShare();
    if (rival.isPresent()) {
      rivals.submitUntil(rival.getAsDouble());
      return false;
    }
    nextTick = tickAfter(Collections.max(List.of(nextTick, clock.instant())));
    nextMinute();
    return true;
  }

  /** Ends the current minute at once, after all that the rivals had yet to do in it. */
  public synchronized void nextMinute() {
    if (!anywhere(Fault.STALL) && !anywhere(Fault.RESTART)) {
      for (int minutes = anywhere(Fault.SKIP) ? 2 : 1; minutes > 0; minutes--) {
        rivals.submitUntil(1);
        node.nextMinute();
        rivals.beginMinute();
        stakers.ifPresent(RivalStakers::beginMinute);
      }
    }
  }

  public void begin(ActiveFault active) {
    if (active.fault() == Fault.FREEZE) {
      apis.get(active.node()).freeze();
    }
    activeFaults.add(active);
    if (active.fault() == Fault.SKEW) {
      skew = Duration.ofSeconds(random.nextLong(-MOST_SKEW_SECONDS, MOST_SKEW_SECONDS));
    }
  }

  public void end(ActiveFault active) {
    if (active.fault() == Fault.RESTART) {
      node.restart();
      apis.forEach(FaultyApi::restart);
    }
    activeFaults.remove(active);
    if (!anywhere(Fault.SKEW)) {
      skew = Duration.ZERO;
    }
  }

  @Override
  public void close() {

    servers.forEach(server -> server.stop(0));
    node.close();
  }

  private void listen(int index, PriceFeed feed, Consumer<Duration> pause) throws IOException {
    Predicate<Fault> has =
        fault ->
            fault == Fault.RESTART
                ? anywhere(fault)
                : activeFaults.contains(new ActiveFault(fault, index));
    apis.add(new FaultyApi(new NodeApi(node), has, minute(), pause, random.nextLong()));
    int port = plan.port() == 0 ? 0 : plan.port() + index;
    HttpServer server =
        HttpServer.create(new InetSocketAddress(InetAddress.ofLiteral("127.0.0.1"), port), 0);
    server.createContext("/", new Routes(new JsonRpcHandler(apis.getLast()), feed));
    server.setExecutor(Thread::startVirtualThread);
    servers.add(server);
  }

  private boolean anywhere(Fault fault) {
    return activeFaults.stream().anyMatch(active -> active.fault() == fault);
  }

  private Duration minute() {
    return plan.blockLength().dividedBy(BlockClock.MINUTES);
  }

  private void createChains() {
    CreditKey founder = CreditKey.random();
    for (Entry first : NETWORK.firstEntries()) {
      Commit commit = Commit.ofChain(first, founder, node.clock().nodeTime());
      node.grant(founder.address(), commit.credits());
      node.commit(commit);
      node.reveal(first);
    }
    while (node.clock().savedHeight() < 1) {
      node.nextMinute();
    }
  }

  private OptionalDouble nextRivalShare() {
    return anywhere(Fault.RESTART) ? OptionalDouble.empty() : rivals.nextShare();
  }

  /** As on factomd, minutes end on multiples of their length in Unix time. */
  private Instant tickAfter(Instant time) {
    long length = minute().toNanos();
    return time.plusNanos(
        length - Math.floorMod(Duration.between(Instant.EPOCH, time).toNanos(), length));
  }

  private static void sleep(Duration duration) {
    try {
      Thread.sleep(duration);
    } catch (InterruptedException _) {
      Thread.currentThread().interrupt();
    }
  }
}
