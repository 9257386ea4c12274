package pegminer.miner.cli;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import org.slf4j.LoggerFactory;
import pegminer.factom.CreditAddress;
import pegminer.factom.rpc.Endpoint;
import pegminer.factom.rpc.NodeException;
import pegminer.grader.BlockStore;
import pegminer.grader.Grader;
import pegminer.grader.Network;
import pegminer.grader.ProofOfWork;
import pegminer.miner.nodes.NodePool;
import pegminer.miner.observe.CreditLog;
import pegminer.miner.observe.Metrics;
import pegminer.miner.observe.MetricsServer;
import pegminer.miner.observe.NodeLog;
import pegminer.miner.observe.PriceLog;
import pegminer.miner.observe.RoundLog;
import pegminer.miner.round.Crew;
import pegminer.miner.round.DryRun;
import pegminer.miner.round.GradedChain;
import pegminer.miner.round.Journal;
import pegminer.miner.round.MiningLoop;
import pegminer.miner.round.OprBuilder;
import pegminer.miner.round.PayingSubmitter;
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
    Stores stores = own(Stores.claim(settings, "mine"));
    BlockStore store = own(stores.openBlocks());
    Journal journal = own(stores.openJournal());
    Hashing hashing = new Hashing(settings.network().table(), settings, host);
    Hashing.Choice choice = hashing.choose(false);
    SearchEngine engine = own(hashing.newEngine(choice.method()));
    Venue venue = real.isPresent() ? real.get() : startDevnet(hashing);

    Settings.Miner miner = settings.miner();
    Network network = settings.network().rules();
    Policy policy =
        new Policy(miner.recordsPerBlock(), miner.cutoff(), settings.credits().maxPerDay());
    NodePool nodes = new NodePool(venue.nodes(), network, store.network(), host.clock());
    Metrics metrics = new Metrics(engine);
    RoundLog log = new RoundLog();
    CreditLog creditLog = new CreditLog(policy, settings.credits().warnBlocks());
    RoundListener listener =
        RoundListener.all(List.of(metrics, output, log, creditLog, new PriceLog()));
    List.of(metrics, log, creditLog, new NodeLog(venue.nodes().size() > 1, real.isPresent()))
        .forEach(nodes::addListener);

    ProofOfWork proofOfWork = new ProofOfWork(hashing.hash());
    Crew crew =
        new Crew(
            network,
            new GradedChain(
                nodes,
                network,
                new Grader(proofOfWork),
                store,
                settings.store().fromFirst(),
                listener),
            new OprBuilder(
                new PricePoll(venue.prices().oracle(), host.clock()), venue.payout(), miner.id()),
            engine,
            proofOfWork,
            venue
                .payer()
                .<Submitter>map(
                    key -> new PayingSubmitter(nodes, journal, key, host.clock(), listener))
                .orElseGet(DryRun::new),
            host.clock(),
            listener);
    String served = serve(metrics);
    nodes.poll();
    summarise(venue, hashing, choice, credits(nodes, venue, metrics), served);
    return () -> start(new Round(crew, policy, blocks), nodes);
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
    return Venue.devnet(settings, own(Devnets.start(settings, 0, hashing.hash())));
  }

  private CompletableFuture<?> start(Round round, NodePool nodes) {
    MiningLoop loop = own(new MiningLoop(round, host.clock()));
    nodes.addListener(loop);
    own(nodes).start();
    return loop.start();
  }

  private void summarise(
      Venue venue, Hashing hashing, Hashing.Choice choice, String credits, String metrics) {
    Settings.Net network = settings.network();
    boolean throwaway = settings.miner().payout().isEmpty();
    String nodes =
        venue.nodes().stream().map(Endpoint::toString).collect(Collectors.joining(", then "));
    summary.line(
        "network",
        network.isDevnet()
            ? "devnet (embedded, "
                + settings.devnet().blockLength().toSeconds()
                + " s blocks, play money) at "
                + nodes
            : network.name() + " at " + nodes);
    summary.line("table", hashing.describeTable());
    summary.line("kernel", choice.describe() + "; self-test passed");
    summary.line(
        "threads",
        settings.miner().threads() + " on " + Figures.count(host.machine().cores(), "core"));
    summary.line(
        "payout",
        venue.payout() + (throwaway ? " (throwaway)" : "") + ", as " + settings.miner().id());
    summary.line("credits", credits);
    summary.line("prices", venue.prices().description());
    if (!network.isDevnet()) {
      summary.line(
          "sync",
          settings.store().fromFirst()
              ? "full, from the first block"
              : "fast: after a gap, it trusts the winners that recent proof of work agrees on");
    }
    summary.line("metrics", metrics);
  }

  private String credits(NodePool nodes, Venue venue, Metrics metrics) {
    if (venue.payer().isEmpty()) {
      return "none are spent: this is a dry run";
    }
    CreditAddress address = venue.payer().get().address();
    long daily = settings.credits().maxPerDay();
    String caps =
        "; up to "
            + Figures.count(settings.miner().recordsPerBlock(), "record")
            + " a block"
            + (daily > 0 ? " and " + Figures.count(daily, "credit") + " a day" : "");
    try {
      long balance = nodes.read(node -> node.quickly(client -> client.balance(address)));
      metrics.onCredits(balance);
      return Figures.count(balance, "credit") + " at " + address + caps;
    } catch (NodeException.Unauthorized _) {
      throw Endpoints.wrongLogin(settings.factomd());
    } catch (IOException _) {
      return "unknown until the node is ready, at " + address + caps;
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
