package pegminer.miner.round;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import pegminer.devnet.Devnet;
import pegminer.factom.Commit;
import pegminer.factom.CreditKey;
import pegminer.factom.Entry;
import pegminer.factom.FactoidAddress;
import pegminer.factom.rpc.Endpoint;
import pegminer.factom.rpc.FactomdClient;
import pegminer.grader.BlockStore;
import pegminer.grader.GradedBlock;
import pegminer.grader.Grader;
import pegminer.grader.Network;
import pegminer.grader.OprVersion;
import pegminer.grader.sqlite.Database;
import pegminer.miner.nodes.Node;
import pegminer.miner.nodes.NodeListener;
import pegminer.miner.nodes.NodePool;
import pegminer.miner.nodes.NodeProblem;
import pegminer.miner.opr.OprBuilder;
import pegminer.miner.opr.PricePoll;
import pegminer.miner.search.PauseSwitch;
import pegminer.miner.submit.DryRunSubmitter;
import pegminer.miner.submit.JournalInternals;
import pegminer.miner.submit.Payer;
import pegminer.miner.submit.PayingSubmitter;
import pegminer.miner.submit.PaymentEvent;
import pegminer.miner.submit.SpendingGate;
import pegminer.miner.submit.SubmissionPolicy;
import pegminer.miner.submit.Submitter;
import pegminer.miner.submit.TopUp;
import pegminer.polling.Feed;
import pegminer.polling.HttpSource;
import pegminer.polling.Preferences;
import pegminer.polling.Price;
import pegminer.polling.PriceOracle;
import pegminer.polling.provider.Provider;

/** The real loop, round, node pool, submitter, journal and store, in a {@link SteppedNetwork}. */
final class MinerUnderTest implements NodeListener {
  static final FactoidAddress PAYOUT =
      FactoidAddress.parse("FA2jK2HcLnRdS94dEcU27rF3meoJfpUcZPSinpb7AwQvPRY6RL1Q");

  final List<BlockResult> results = new ArrayList<>();
  final List<String> waits = new ArrayList<>();
  final List<String> warnings = new ArrayList<>();
  final Set<String> topUpFaults = new HashSet<>();
  final List<String> nodeEvents = new ArrayList<>();

  /** By height, whether the prediction was right. */
  final Map<Integer, Boolean> predictions = new TreeMap<>();

  Optional<PriceLoss> priceLoss = Optional.empty();

  final CreditKey payer = CreditKey.random();
  final FlakyLink link;
  final FakeNonceSearch nonceSearch = new FakeNonceSearch(this::localTime);
  SteppedNetwork testnet;

  // What the next start() uses.
  Network network = Devnet.NETWORK;
  String minerId = "rig1";
  SubmissionPolicy policy = new SubmissionPolicy(3, 200, Optional.empty());
  long blocks = Long.MAX_VALUE;
  boolean dryRun;
  boolean predict = true;
  boolean limitLosses = true;
  Optional<TopUp> topUp = Optional.empty();
  List<URI> urls;
  List<String> sources = List.of("coingecko", "coinbase");
  Map<String, List<String>> orderFor = Map.of();
  List<String> hungSources = List.of();
  Map<String, Price> alsoFixed = Map.of();
  Duration clockSkew = Duration.ZERO;

  /** The miner is killed when it has looked at the clock this many more times. */
  int looksUntilKilled = -1;

  Runnable afterCommit = () -> {};
  final PauseSwitch pause = new PauseSwitch();

  /** What the round is waiting for now. */
  Optional<String> obstacle = Optional.empty();

  Round round;
  SpendingGate gate;
  Database journalFile;

  private final Path folder;
  private OprBuilder builder;
  private Submitter submitter;
  private BlockStore store;
  private NodePool nodes;
  private PriceOracle prompt;
  private MiningLoop loop;
  private Instant nextPoll;

  /** Unwinds the miner's thread, through code that catches no errors. */
  static final class Killed extends Error {}

  MinerUnderTest(Path folder, SteppedNetwork testnet) throws IOException {
    this.folder = folder;
    this.testnet = testnet;
    link = new FlakyLink(testnet.devnet.url(), () -> this.testnet.now());
    urls = List.of(link.url());
  }

  /** Starts a new miner on the files of the last. */
  void start() throws IOException {
    closeFiles();
    nonceSearch.running = false;
    store = BlockStore.open(folder.resolve("blocks.db"), 50);
    journalFile = JournalInternals.openFile(journalPath());
    nodes =
        new NodePool(
            urls.stream().map(url -> Endpoint.at(url.resolve("/v2"))).toList(),
            network,
            store.network(),
            this::localTime);
    nodes.addListener(this);
    nextPoll = testnet.now();

    gate = new SpendingGate();
    builder = new OprBuilder(new PricePoll(oracle(), this::localTime), PAYOUT, minerId);
    submitter =
        dryRun
            ? new DryRunSubmitter()
            : new PayingSubmitter(
                nodes,
                JournalInternals.journalIn(journalFile, this::localTime, () -> testnet.now()),
                gate,
                new Payer(payer, topUp),
                this::localTime,
                this::onPayment);
    round =
        new Round(
            new RoundServices(
                network,
                new GradedChain(
                    nodes, network, new Grader(SteppedNetwork.WORK), store, false, this::onEvent),
                nonceSearch,
                SteppedNetwork.WORK,
                this::localTime,
                this::onEvent),
            () -> {
              assertThat(nonceSearch.running).as("a search while settings are taken up").isFalse();
              return settings();
            },
            blocks);
    loop = new MiningLoop(round, pause, this::localTime);
    nodes.poll();
    nodes.addListener(loop);
  }

  BlockSettings settings() {
    return new BlockSettings(policy, builder, submitter, predict, limitLosses);
  }

  Path journalPath() {
    return folder.resolve("journal.db");
  }

  /**
   * Runs the miner and the network together until the node is at this minute, and has been read.
   */
  void runTo(int height, int minute) throws IOException {
    read();
    while (testnet.place() < height * 10 + minute) {
      step();
    }
    read();
  }

  void runFor(Duration time) throws IOException {
    for (Instant end = testnet.now().plus(time); testnet.now().isBefore(end); ) {
      step(end);
    }
  }

  /** Moves to the next poll, alarm or minute, and does what is due. */
  void step() throws IOException {
    step(Instant.MAX);
  }

  private void step(Instant latest) throws IOException {
    if (round == null) {
      start();
    }
    Optional<Instant> alarm = loop.nextDue().map(at -> at.minus(clockSkew));
    testnet.advanceTo(
        Collections.min(
            List.of(latest, nextPoll, testnet.devnet.nextEvent(), alarm.orElse(Instant.MAX))));
    if (!testnet.now().isBefore(nextPoll)) {
      read();
    } else {
      stepLoopIfDue();
    }
  }

  /** Moves the network on while the miner hears and does nothing. */
  void sleepThrough(int minutes) {
    testnet.advanceTo(testnet.now().plus(SteppedNetwork.MINUTE.multipliedBy(minutes)));
  }

  void read() throws IOException {
    if (round == null) {
      start();
    }
    Duration wait = nodes.poll();
    nextPoll = testnet.now().plus(wait);
    stepLoopIfDue();
    if (testnet.place() % 10 == 0 || testnet.place() % 10 == 9) {
      prompt.refresh(OprVersion.V5.assets()).join();
    }
  }

  void setPaused(boolean paused) {
    pause.set(paused);
    stepLoopIfDue();
  }

  /** Time stands still here, so a step that had to wait would wait for ever. */
  void stepLoopIfDue() {
    try {
      if (loop.nextDue().filter(due -> !due.isAfter(localTime())).isPresent()) {
        loop.step();
      }
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
  }

  FactomdClient node() {
    return new FactomdClient(Endpoint.at(testnet.devnet.url().resolve("/v2")));
  }

  void fund(long credits) {
    testnet.devnet.grant(payer.address(), credits);
  }

  long credits() throws IOException {
    return node().balance(payer.address());
  }

  List<Integer> heightsWon() {
    return results.stream()
        .filter(result -> !result.reward().isZero())
        .map(result -> result.mined().height())
        .toList();
  }

  /** Puts a stranger's entry in the block being built. */
  void publish(Entry entry) throws IOException {
    CreditKey stranger = CreditKey.random();
    testnet.devnet.grant(stranger.address(), entry.cost());
    FactomdClient node = node();
    node.commit(Commit.ofEntry(entry, stranger, testnet.now()));
    node.reveal(entry);
  }

  Instant localTime() {
    if (looksUntilKilled >= 0 && looksUntilKilled-- == 0) {
      throw new Killed();
    }
    return testnet.lookAtClock().plus(clockSkew);
  }

  void stopAll() throws IOException {
    link.stop();
    testnet.devnet.close();
    closeFiles();
  }

  private void closeFiles() throws IOException {
    if (store != null) {
      store.close();
      journalFile.close();
    }
  }

  private PriceOracle oracle() {
    Map<String, Price> fixed = new HashMap<>();
    Devnet.FIXED_PRICES.forEach(
        (asset, dollars) -> fixed.put(asset, Price.of(dollars).orElseThrow()));
    fixed.putAll(alsoFixed);
    List<Feed> feeds =
        Provider.all().stream()
            .filter(provider -> sources.contains(provider.name()))
            .map(
                provider ->
                    new HttpSource(
                        provider, link.url(), Optional.empty(), Map.of(), Optional.empty()))
            .map(source -> new Feed(source, Optional.empty(), () -> testnet.now()))
            .toList();
    Preferences preferences =
        new Preferences(
            sources,
            orderFor,
            fixed,
            Map.of(),
            Duration.ofHours(1),
            Duration.ofMinutes(30),
            0.005,
            Duration.ofDays(1));
    // A minute passes in no time here, so the test itself waits for the sources that will answer.
    prompt =
        new PriceOracle(
            feeds.stream().filter(feed -> !hungSources.contains(feed.source().name())).toList(),
            preferences,
            Optional.empty(),
            () -> testnet.now());
    return new PriceOracle(feeds, preferences, Optional.empty(), () -> testnet.now());
  }

  @Override
  public void onProblem(Node node, NodeProblem problem) {
    nodeEvents.add(number(node) + " " + problem.kind() + " " + problem.text());
  }

  @Override
  public void onSwitch(Node node) {
    nodeEvents.add("using " + number(node));
  }

  @Override
  public void onReset() {
    nodeEvents.add("reset");
  }

  private void onEvent(RoundEvent event) {
    switch (event) {
      case RoundEvent.Waiting(IOException cause) -> {
        waits.add(cause.getMessage());
        obstacle = Optional.of(cause.getMessage());
      }
      case RoundEvent.NoLongerWaiting() -> obstacle = Optional.empty();
      case RoundEvent.PredictionChecked(int height, boolean hit) -> predictions.put(height, hit);
      case RoundEvent.Hashing search -> priceLoss = search.loss();
      case RoundEvent.Warning(String message) -> warnings.add(message);
      case RoundEvent.Disputed(GradedBlock block) ->
          warnings.add("disputed " + block.rules().height());
      case RoundEvent.Resynced(GradedBlock block) ->
          warnings.add("resynced " + block.rules().height());
      case RoundEvent.Graded(BlockResult result) -> results.add(result);
      default -> {}
    }
  }

  private void onPayment(PaymentEvent event) {
    switch (event) {
      case PaymentEvent.Committed _ -> afterCommit.run();
      case PaymentEvent.TopUpChecked(Optional<String> fault) -> fault.ifPresent(topUpFaults::add);
      default -> {}
    }
  }

  private int number(Node node) {
    return urls.stream().map(url -> url.resolve("/v2").toString()).toList().indexOf(node.name())
        + 1;
  }
}
