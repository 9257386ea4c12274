package pegminer.miner.cli;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.InstantSource;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.slf4j.LoggerFactory;
import pegminer.devnet.Devnet;
import pegminer.factom.rpc.FactomdClient;
import pegminer.factom.rpc.HeightMonitor;
import pegminer.factom.rpc.NodeException;
import pegminer.grader.BlockStore;
import pegminer.grader.Grader;
import pegminer.grader.Network;
import pegminer.grader.ProofOfWork;
import pegminer.grader.QuickGrader;
import pegminer.miner.observe.Metrics;
import pegminer.miner.observe.MetricsServer;
import pegminer.miner.observe.PriceLog;
import pegminer.miner.observe.RoundLog;
import pegminer.miner.round.MiningLoop;
import pegminer.miner.round.OprBuilder;
import pegminer.miner.round.Policy;
import pegminer.miner.round.PricePoll;
import pegminer.miner.round.Round;
import pegminer.miner.round.RoundListener;
import pegminer.miner.round.Submitter;
import pegminer.miner.search.SearchEngine;
import pegminer.miner.settings.Settings;
import pegminer.miner.settings.UsageException;
import pegminer.miner.text.Figures;

/** Builds the miner from its settings, and takes it down again in the reverse order. */
final class Wiring implements AutoCloseable {
  private final Deque<AutoCloseable> opened = new ArrayDeque<>();
  private final Settings settings;
  private final Host host;
  private final Summary summary;

  /** A miner that is ready, and has spent nothing. */
  @FunctionalInterface
  interface Miner {
    /** The future completes when the blocks asked for have been mined and graded. */
    CompletableFuture<?> start();
  }

  Wiring(Settings settings, Host host, Summary summary) {
    this.settings = settings;
    this.host = host;
    this.summary = summary;
  }

  /** Does all that is slow or can be refused, and prints the summary. */
  Miner prepare(long blocks, RoundListener output) throws IOException, InterruptedException {
    // The settings are judged before a table build that can take ten minutes.
    Optional<Venue> real = Venue.unlessDevnet(settings);
    BlockStore store = own(Stores.open(settings));
    Hashing hashing = new Hashing(settings.network().table(), settings, host);
    Hashing.Choice choice = hashing.choose(false);
    SearchEngine engine = own(hashing.newEngine(choice.method()));
    Venue venue = real.isPresent() ? real.get() : startDevnet(hashing);

    Settings.Miner miner = settings.miner();
    Network network = settings.network().rules();
    FactomdClient node = new FactomdClient(venue.node());
    ProofOfWork proofOfWork = new ProofOfWork(hashing.hash());
    Metrics metrics = new Metrics(engine);
    RoundLog log = new RoundLog(miner.recordsPerBlock());
    RoundListener listener = RoundListener.all(List.of(metrics, output, log, new PriceLog()));
    Round round =
        new Round(
            network,
            new QuickGrader(node, network, new Grader(proofOfWork), store),
            new OprBuilder(
                new PricePoll(venue.prices().oracle(), host.clock()), venue.payout(), miner.id()),
            engine,
            new Submitter(
                node, network.recordChain(), venue.payer(), proofOfWork, host.clock(), listener),
            new Policy(miner.recordsPerBlock(), miner.cutoff(), blocks),
            host.clock(),
            listener);
    summarise(venue, hashing, choice, credits(node, venue, metrics), serve(metrics));
    return () -> start(round, node, List.of(metrics, log));
  }

  @Override
  public void close() {
    while (!opened.isEmpty()) {
      try {
        opened.pop().close();
      } catch (Exception e) {
        LoggerFactory.getLogger(Wiring.class).warn("while stopping: {}", e.getMessage());
      }
    }
  }

  private Venue startDevnet(Hashing hashing) throws IOException {
    Devnet devnet =
        own(new Devnet(0, settings.devnetBlock(), hashing.hash(), InstantSource.system()));
    devnet.run();
    return Venue.devnet(settings, devnet);
  }

  private CompletableFuture<?> start(
      Round round, FactomdClient node, List<HeightMonitor.Listener> observers) {
    MiningLoop loop = own(new MiningLoop(round, host.clock()));
    CompletableFuture<?> finished = loop.start();
    HeightMonitor monitor = own(new HeightMonitor(node::clock));
    observers.forEach(monitor::addListener);
    monitor.addListener(loop);
    monitor.start();
    return finished;
  }

  private void summarise(
      Venue venue, Hashing hashing, Hashing.Choice choice, String credits, String metrics) {
    Settings.Net network = settings.network();
    boolean throwaway = settings.miner().payout().isEmpty();
    String others =
        settings.factomd().urls().size() > 1 ? " (only the first of factomd.urls is used)" : "";
    summary.line(
        "network",
        network.isDevnet()
            ? "devnet (embedded, "
                + settings.devnetBlock().toSeconds()
                + " s blocks, play money) at "
                + venue.node()
            : network.name() + " at " + venue.node() + others);
    summary.line("table", hashing.describeTable());
    summary.line("kernel", choice.describe() + "; self-test passed");
    summary.line(
        "threads",
        settings.miner().threads() + " on " + Figures.count(host.machine().cores(), "core"));
    summary.line(
        "payout",
        venue.payout() + (throwaway ? " (throwaway)" : "") + ", as " + settings.miner().id());
    summary.line(
        "credits",
        credits
            + "; up to "
            + Figures.count(settings.miner().recordsPerBlock(), "record")
            + " a block");
    summary.line("prices", venue.prices().description());
    summary.line("metrics", metrics);
  }

  private String credits(FactomdClient node, Venue venue, Metrics metrics) {
    try {
      long balance = node.balance(venue.payer().address());
      metrics.onCredits(balance);
      return Figures.count(balance, "credit") + " at " + venue.payer().address();
    } catch (NodeException.Unauthorized _) {
      throw Endpoints.wrongLogin(settings.factomd());
    } catch (NodeException _) {
      return "unknown until the node answers, at " + venue.payer().address();
    }
  }

  private String serve(Metrics metrics) {
    if (settings.http().listen().isEmpty()) {
      return "off";
    }
    InetSocketAddress address = settings.http().listen().get();
    try {
      return own(new MetricsServer(address, metrics)).url();
    } catch (IOException e) {
      String problem =
          "cannot listen on "
              + address.getHostString()
              + ":"
              + address.getPort()
              + " ("
              + e.getMessage()
              + "); set http.listen to a free address, or to \"\"";
      // A second miner on one machine should not fail over a port that nobody asked for.
      if (settings.http().chosen()) {
        throw new UsageException(problem);
      }
      return "off: " + problem;
    }
  }

  private <T extends AutoCloseable> T own(T resource) {
    opened.push(resource);
    return resource;
  }
}
