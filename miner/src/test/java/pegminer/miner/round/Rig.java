package pegminer.miner.round;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import okio.ByteString;
import pegminer.devnet.Devnet;
import pegminer.factom.CreditKey;
import pegminer.factom.FactoidKey;
import pegminer.factom.rpc.Endpoint;
import pegminer.factom.rpc.FactomdClient;
import pegminer.grader.BlockStore;
import pegminer.grader.Grader;
import pegminer.grader.Network;
import pegminer.grader.OprVersion;
import pegminer.grader.ProofOfWork;
import pegminer.grader.QuickGrader;
import pegminer.lxrhash.LxrHash;
import pegminer.lxrhash.Table;
import pegminer.lxrhash.TableSpec;
import pegminer.miner.search.Find;
import pegminer.miner.search.Job;
import pegminer.miner.search.NonceRanking;
import pegminer.miner.search.Searcher;
import pegminer.polling.Feed;
import pegminer.polling.HttpSource;
import pegminer.polling.Preferences;
import pegminer.polling.Price;
import pegminer.polling.PriceOracle;
import pegminer.polling.provider.Provider;

/** The real round against the real devnet, on a clock that moves only when the test says. */
final class Rig implements RoundListener, Searcher {
  private static final LxrHash HASH = new LxrHash(Table.inMemory(TableSpec.PEGNET.withBits(10)));
  private static final ProofOfWork WORK = new ProofOfWork(HASH);

  final List<BlockResult> results = new ArrayList<>();
  final List<String> waits = new ArrayList<>();
  final List<String> warnings = new ArrayList<>();
  final List<Job> jobs = new ArrayList<>();
  final CreditKey payer = CreditKey.random();
  final Devnet devnet;
  final FlakyLink link;
  final FactomdClient node;

  /** Enough to beat the rivals' 64 nonces, all but certainly. */
  int noncesPerJob = 3000;

  UnaryOperator<Find> kernelFault = find -> find;
  Duration clockSkew = Duration.ZERO;
  List<String> sources = List.of("coingecko", "coinbase");
  Map<String, Price> alsoFixed = Map.of();
  List<String> hungSources = List.of();
  Round round;

  private final BlockStore store;
  private PriceOracle prompt;
  private volatile Instant now = Instant.parse("2026-01-01T00:00:00Z");

  Rig(Path folder) throws IOException {
    devnet = new Devnet(0, Duration.ofMinutes(10), HASH, () -> now);
    link = new FlakyLink(devnet.url());
    node = new FactomdClient(Endpoint.at(devnet.url().resolve("/v2")));
    store = BlockStore.open(folder.resolve("blocks.db"));
    configure(Devnet.NETWORK, "rig1", new Policy(3, 200, Long.MAX_VALUE));
  }

  void configure(Network network, String minerId, Policy policy) {
    FactomdClient linked = new FactomdClient(Endpoint.at(link.url().resolve("/v2")));
    Map<String, Price> fixed = new HashMap<>();
    Devnet.FIXED_PRICES.forEach(
        (asset, dollars) -> fixed.put(asset, Price.of(dollars).orElseThrow()));
    List<Feed> feeds =
        Provider.all().stream()
            .filter(provider -> sources.contains(provider.name()))
            .map(
                provider ->
                    new HttpSource(
                        provider, link.url(), Optional.empty(), Map.of(), Optional.empty()))
            .map(source -> new Feed(source, Optional.empty(), () -> now))
            .toList();
    fixed.putAll(alsoFixed);
    // A minute passes in no time here, so the rig itself waits for the sources that will answer.
    List<Feed> answering =
        feeds.stream().filter(feed -> !hungSources.contains(feed.source().name())).toList();
    Preferences preferences =
        new Preferences(
            sources,
            Map.of(),
            fixed,
            Duration.ofHours(1),
            Duration.ofMinutes(30),
            0.02,
            Duration.ofDays(1));
    prompt = new PriceOracle(answering, preferences, () -> now);
    PriceOracle oracle = new PriceOracle(feeds, preferences, () -> now);
    round =
        new Round(
            network,
            new QuickGrader(linked, network, new Grader(WORK), store),
            new OprBuilder(
                new PricePoll(oracle, this::localTime), FactoidKey.random().address(), minerId),
            this,
            new Submitter(linked, network.recordChain(), payer, WORK, this::localTime, this),
            policy,
            this::localTime,
            this);
  }

  /**
   * Runs the miner and the network together until the node is at this minute, and has been read.
   */
  void runTo(int height, int minute) throws IOException {
    read();
    while (node.clock().height() * 10 + node.clock().minute() < height * 10 + minute) {
      Instant minuteEnd = now.plus(node.clock().leftInMinute());
      ringAlarmsBefore(minuteEnd);
      now = minuteEnd;
      devnet.nextMinute();
      read();
    }
  }

  /** Moves the network on while the miner hears and does nothing. */
  void sleepThrough(int minutes) {
    for (int i = 0; i < minutes; i++) {
      now = now.plusSeconds(60);
      devnet.nextMinute();
    }
  }

  void read() throws IOException {
    round.onReading(new Reading(node.clock(), localTime()));
    if (node.clock().minute() == 0) {
      prompt.refresh(OprVersion.V5.assets()).join();
    }
  }

  long credits() throws IOException {
    return node.balance(payer.address());
  }

  Instant localTime() {
    return now.plus(clockSkew);
  }

  void stopAll() throws IOException {
    link.stop();
    devnet.close();
    store.close();
  }

  private void ringAlarmsBefore(Instant limit) {
    while (round.alarm().filter(alarm -> alarm.minus(clockSkew).isBefore(limit)).isPresent()) {
      Instant alarm = round.alarm().orElseThrow().minus(clockSkew);
      now = alarm.isAfter(now) ? alarm : now;
      round.onAlarm();
    }
  }

  @Override
  public void start(Job job) {
    jobs.add(job);
  }

  @Override
  public void moveDeadline(Instant deadline) {}

  @Override
  public Outcome stop() {
    Job job = jobs.getLast();
    NonceRanking ranking = new NonceRanking(job.keep(), job.floor());
    for (int i = 0; i < noncesPerJob; i++) {
      ByteString nonce = ByteString.encodeUtf8(Integer.toString(i));
      ranking.offer(new Find(nonce, WORK.difficulty(job.oprHash(), nonce)));
    }
    return new Outcome(
        List.of((long) noncesPerJob),
        Duration.ofMinutes(8),
        ranking.best().stream().map(kernelFault).toList());
  }

  @Override
  public void onWaiting(String reason) {
    waits.add(reason);
  }

  @Override
  public void onWarning(String message) {
    warnings.add(message);
  }

  @Override
  public void onGraded(BlockResult result) {
    results.add(result);
  }
}
