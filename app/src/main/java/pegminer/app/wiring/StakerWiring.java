package pegminer.app.wiring;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import pegminer.app.monitoring.MonitoringServer;
import pegminer.app.network.Endpoints;
import pegminer.app.network.NodeLog;
import pegminer.app.network.RunningDevnet;
import pegminer.app.prices.ConfiguredOracle;
import pegminer.app.process.Closer;
import pegminer.app.process.Host;
import pegminer.app.process.Summary;
import pegminer.app.settings.Settings;
import pegminer.app.spending.CreditLog;
import pegminer.app.spending.Keys;
import pegminer.app.staking.StakingResult;
import pegminer.app.staking.StakingState;
import pegminer.app.storage.Stores;
import pegminer.app.storage.Tables;
import pegminer.factom.FactoidKey;
import pegminer.factom.rpc.Endpoint;
import pegminer.grader.Network;
import pegminer.lxrhash.LxrHash;
import pegminer.miner.nodes.NodePool;
import pegminer.miner.nodes.NodeProblem;
import pegminer.miner.search.PauseSwitch;
import pegminer.miner.submit.Journal;
import pegminer.miner.submit.Payer;
import pegminer.miner.submit.SpendingGate;
import pegminer.miner.submit.SubmissionPolicy;

/** Builds a staker that does not mine. Nothing is spent until it is started. */
public final class StakerWiring {
  private final Settings settings;
  private final Closer closer;
  private final List<Endpoint> endpoints;
  private final Optional<Payer> payer;
  private final ConfiguredOracle prices;
  private final MonitoringServer monitoring;
  private final NodePool nodes;
  private final FollowedLedger ledger;
  private final StakingRun staking;
  private final SpendingGate gate = new SpendingGate();
  private final PauseSwitch pause = new PauseSwitch();

  /** What can be refused comes before the table, which can take minutes to build. */
  public StakerWiring(Settings settings, Host host, Closer closer, Consumer<StakingResult> output)
      throws IOException {
    this.settings = settings;
    this.closer = closer;
    pause.set(settings.miner.paused);
    endpoints = Endpoints.nodes(settings, "stake");
    Optional<RunningDevnet> devnet = RunningDevnet.find(settings);
    List<FactoidKey> keys =
        StakingRun.orThrowaway(
            Keys.stakingKeys(settings), devnet.flatMap(RunningDevnet::payoutKey));
    payer = NetworkAccess.payer(settings, "staking");
    prices =
        NetworkAccess.covering(
            devnet
                .map(running -> ConfiguredOracle.onDevnet(settings, running.url()))
                .orElseGet(() -> ConfiguredOracle.real(settings)));
    closer.register(Stores.claimStaking(settings));
    Journal journal = closer.register(Stores.openJournal(settings, host));
    monitoring = new MonitoringServer(settings.http, closer);

    Network network = settings.network.rules();
    nodes = new NodePool(endpoints, network, Optional.empty(), host.elapsedClock());
    ledger =
        FollowedLedger.open(
            settings,
            endpoints,
            nodes,
            new LxrHash(Tables.open(settings.network.table(), settings, host)),
            host.elapsedClock(),
            closer);
    CreditLog credits = new CreditLog();
    credits.watch(
        new SubmissionPolicy(keys.size(), 0, settings.credits.dailyCap),
        settings.credits.warnBlocks);
    StakingState state = new StakingState(credits, output, host.elapsedClock());
    List.of(credits, new NodeLog(endpoints.size() > 1, true)).forEach(nodes::addListener);
    staking = new StakingRun(keys, nodes, journal, gate, state, network, host.elapsedClock());
    staking.use(prices, payer, settings.credits.dailyCap);

    MonitoringServer.Pages pages =
        monitoring.watch(
            "staking on " + settings.network.name,
            () -> state.stall().or(this::lackOfNodes),
            pause,
            host.elapsedClock());
    pages.dashboard().add(status -> status.put("phase", "staking"));
    state.addCreditsTo(pages.metrics());
    staking.showIn(pages);
    ledger.showHoldings(staking::addresses, pages);
    nodes.poll();
  }

  public void describeIn(Summary summary) {
    summary.line("network", settings.network.name + " at " + Summary.nodes(endpoints));
    staking.describeIn(summary);
    if (pause.isPaused()) {
      summary.line("paused", "nothing is written until it is restarted without miner.paused");
    }

    summary.line(
        "credits",
        payer
            .map(
                paying ->
                    "from "
                        + paying.address()
                        + settings
                            .credits
                            .dailyCap
                            .map(cap -> "; up to " + cap + " a day")
                            .orElse(""))
            .orElse("none are spent: this is a dry run"));
    summary.line("prices", prices.description());
    monitoring.describeIn(summary);
  }

  /** The future fails with whatever kills the staker's thread. */
  public CompletableFuture<?> start(long blocks) {
    closer.register(nodes);
    CompletableFuture<?> failure = staking.start(ledger, blocks, pause, closer);
    // Closed before the staker, so that no record is left paid for and unrevealed.
    closer.register(gate::close);
    ledger.keeper().start();
    nodes.start();
    return failure;
  }

  public String totals() {
    return staking.totals().toString();
  }

  private Optional<String> lackOfNodes() {
    List<NodePool.NodeStatus> statuses = nodes.statuses();
    return statuses
        .getFirst()
        .problem()
        .map(NodeProblem::text)
        .filter(_ -> statuses.stream().allMatch(status -> status.problem().isPresent()));
  }
}
