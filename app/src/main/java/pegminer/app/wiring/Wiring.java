package pegminer.app.wiring;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import pegminer.app.observe.CreditLog;
import pegminer.app.observe.MinerState;
import pegminer.app.observe.NodeLog;
import pegminer.app.observe.PriceLog;
import pegminer.app.observe.RoundLog;
import pegminer.app.observe.RoundMetrics;
import pegminer.app.report.Reports;
import pegminer.app.settings.Settings;
import pegminer.app.web.GoApi;
import pegminer.app.web.RoundStatus;
import pegminer.factom.CreditAddress;
import pegminer.factom.rpc.Endpoint;
import pegminer.factom.rpc.NodeException;
import pegminer.grader.BlockStore;
import pegminer.grader.Grader;
import pegminer.grader.Network;
import pegminer.grader.ProofOfWork;
import pegminer.miner.nodes.NodePool;
import pegminer.miner.opr.OprBuilder;
import pegminer.miner.opr.PricePoll;
import pegminer.miner.round.BlockSettings;
import pegminer.miner.round.GradedChain;
import pegminer.miner.round.MiningLoop;
import pegminer.miner.round.Round;
import pegminer.miner.round.RoundListener;
import pegminer.miner.round.RoundServices;
import pegminer.miner.submit.DryRunSubmitter;
import pegminer.miner.submit.Journal;
import pegminer.miner.submit.Payer;
import pegminer.miner.submit.PayingSubmitter;
import pegminer.miner.submit.SpendingGate;
import pegminer.miner.submit.SubmissionPolicy;
import pegminer.miner.submit.Submitter;
import pegminer.miner.text.Amounts;
import pegminer.miner.text.Figures;
import pegminer.polling.Feed;

/**
 * Builds a miner from its settings. The constructor does all that is slow or can be refused, and
 * spends nothing.
 */
public final class Wiring {
  private final Settings settings;
  private final Host host;
  private final Closer closer;
  private final MonitoringServer monitoring;
  private final BlockStore store;
  private final Journal journal;
  private final HashPower hashPower;
  private final Function<Settings, NetworkAccess> accessFor;
  private final NodePool nodes;
  private final MinerState state;
  private final CreditLog creditLog = new CreditLog();
  private final SpendingGate gate = new SpendingGate();
  private final RoundListener listener;
  private final RoundMetrics metrics;
  private volatile NetworkAccess access;

  /** Gets the hashing ready, which may take a table build. */
  @FunctionalInterface
  public interface HashPowerFactory {
    HashPower newHashPower(Settings settings, Closer closer)
        throws IOException, InterruptedException;
  }

  public Wiring(
      Settings settings,
      Host host,
      Closer closer,
      HashPowerFactory hashPowerFactory,
      RoundListener output)
      throws IOException, InterruptedException {
    this.settings = settings;
    this.host = host;
    this.closer = closer;
    boolean embedded = settings.network().isDevnet();
    if (embedded) {
      NetworkAccess.requireDevnetSettings(settings);
    }
    Optional<NetworkAccess> real =
        embedded ? Optional.empty() : Optional.of(NetworkAccess.real(settings));
    Stores stores = closer.register(Stores.claim(settings, "mine"));
    store = closer.register(stores.openBlocks());
    journal = closer.register(stores.openJournal());
    monitoring = new MonitoringServer(settings.http(), closer);
    hashPower = hashPowerFactory.newHashPower(settings, closer);

    state = new MinerState(host.clock());
    MonitoringServer.Displays displays =
        monitoring.watch(
            settings.miner().id() + " on " + settings.network().name(),
            hashPower.counter(),
            state::stall,
            host.clock());
    accessFor =
        embedded
            ? NetworkAccess.on(closer.register(Devnets.start(settings, 0, hashPower.hash())))
            : NetworkAccess::real;
    access = real.orElseGet(() -> accessFor.apply(settings));
    nodes = new NodePool(access.nodes(), settings.network().rules(), store.network(), host.clock());
    RoundLog log = new RoundLog();
    listener = RoundListener.all(List.of(state, output, log, creditLog, new PriceLog()));
    List.of(state, log, creditLog, new NodeLog(access.nodes().size() > 1, !embedded))
        .forEach(nodes::addListener);

    Supplier<List<Feed>> feeds = () -> access.prices().oracle().feeds();
    metrics = new RoundMetrics(displays.metrics(), state, nodes, feeds);
    displays.dashboard().add(new RoundStatus(state, nodes, feeds, host.clock()));
    hashPower.showIn(displays);
    // A connection of its own, so that a long report never holds up the round.
    Reports reports = new Reports(closer.register(Stores.blocksToRead(settings)));
    monitoring.post(
        "/v1",
        new GoApi(
            reports,
            settings.network().rules().recordChain(),
            () -> state.reading().map(r -> r.clock().height() - 1)));
    nodes.poll();
  }

  public void describeIn(Summary summary) {
    Settings.Net network = settings.network();
    String urls =
        access.nodes().stream().map(Endpoint::toString).collect(Collectors.joining(", then "));
    String credits = credits();
    summary.line(
        "network",
        network.isDevnet()
            ? "devnet (embedded, "
                + settings.devnet().blockLength().toSeconds()
                + " s blocks, play money) at "
                + urls
            : network.name() + " at " + urls);
    hashPower.describeIn(summary);
    summary.line(
        "payout",
        access.payout()
            + (settings.miner().payout().isEmpty() ? " (throwaway)" : "")
            + ", as "
            + settings.miner().id());
    summary.line("credits", credits);
    access
        .payer()
        .flatMap(Payer::topUp)
        .ifPresent(
            t ->
                summary.line(
                    "top-up",
                    Figures.count(t.credits(), "credit")
                        + " when below "
                        + t.below()
                        + ", from "
                        + t.from().address()
                        + ", for at most "
                        + Amounts.format(t.factoshisPerDay())
                        + " FCT a day"));
    summary.line("prices", access.prices().description());
    if (!network.isDevnet()) {
      summary.line(
          "sync",
          settings.store().fromFirst()
              ? "full, from the first block"
              : "fast: after a gap, it trusts the winners that recent proof of work agrees on");
    }
    monitoring.open(summary);
  }

  /** The terms that it was built with. */
  public BlockSettings blockSettings() {
    return blockSettings(settings);
  }

  /** Takes up edited settings. It changes nothing if it throws. */
  public BlockSettings change(Settings edited) {
    NetworkAccess next = accessFor.apply(edited);
    hashPower.adjust(edited);
    access = next;
    metrics.countNewSources();
    return blockSettings(edited);
  }

  /** The future completes when this many blocks have been mined and graded. */
  public CompletableFuture<?> start(Supplier<BlockSettings> blockSettings, long blocks) {
    Network network = settings.network().rules();
    ProofOfWork proofOfWork = new ProofOfWork(hashPower.hash());
    GradedChain chain =
        new GradedChain(
            nodes, network, new Grader(proofOfWork), store, settings.store().fromFirst(), listener);
    Round round =
        new Round(
            new RoundServices(
                network, chain, hashPower.nonceSearch(), proofOfWork, host.clock(), listener),
            blockSettings,
            blocks);
    MiningLoop loop = new MiningLoop(round, host.clock());
    nodes.addListener(loop);
    closer.register(nodes).start();
    closer.register(loop);
    // Closed first, so that no record is left paid for and unrevealed.
    closer.register(gate::close);
    return CompletableFuture.anyOf(loop.start(), hashPower.failure());
  }

  private BlockSettings blockSettings(Settings current) {
    Settings.Miner miner = current.miner();
    SubmissionPolicy policy =
        new SubmissionPolicy(
            miner.recordsPerBlock(), miner.cutoff(), current.credits().maxPerDay());
    creditLog.watch(policy, current.credits().warnBlocks());
    return new BlockSettings(
        policy,
        new OprBuilder(
            new PricePoll(access.prices().oracle(), host.clock()), access.payout(), miner.id()),
        access
            .payer()
            .<Submitter>map(
                key -> new PayingSubmitter(nodes, journal, gate, key, host.clock(), listener))
            .orElseGet(DryRunSubmitter::new));
  }

  private String credits() {
    if (access.payer().isEmpty()) {
      return "none are spent: this is a dry run";
    }
    CreditAddress address = access.payer().get().address();
    long daily = settings.credits().maxPerDay();
    String caps =
        "; up to "
            + Figures.count(settings.miner().recordsPerBlock(), "record")
            + " a block"
            + (daily > 0 ? " and " + Figures.count(daily, "credit") + " a day" : "");
    try {
      long balance = nodes.read(node -> node.quickly(client -> client.balance(address)));
      state.onCredits(balance);
      return Figures.count(balance, "credit") + " at " + address + caps;
    } catch (NodeException.Unauthorized _) {
      throw Endpoints.wrongLogin(settings.factomd());
    } catch (IOException _) {
      return "unknown until the node is ready, at " + address + caps;
    }
  }
}
