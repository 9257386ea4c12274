package pegminer.app.wiring;

import java.io.IOException;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;
import pegminer.app.hashing.HashPower;
import pegminer.app.monitoring.MonitoringServer;
import pegminer.app.monitoring.OperatorConsole;
import pegminer.app.process.Closer;
import pegminer.app.process.Host;
import pegminer.app.process.Summary;
import pegminer.app.settings.Settings;
import pegminer.app.spending.Keys;
import pegminer.app.staking.StakingState;
import pegminer.app.storage.Stores;
import pegminer.factom.FactoidAddress;
import pegminer.factom.FactoidKey;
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
import pegminer.miner.submit.Payer;
import pegminer.miner.submit.PayingSubmitter;
import pegminer.miner.submit.SpendingGate;
import pegminer.miner.submit.SubmissionPolicy;
import pegminer.miner.submit.Submitter;

/** Builds a miner from its settings. Nothing is spent until it is started. */
public final class Wiring {
  private final Settings settings;
  private final InstantSource clock;
  private final Closer closer;
  private final OperatorConsole console;
  private final MinerStores stores;
  private final MonitoringServer monitoring;
  private final HashPower hashPower;
  private final NetworkConnection network;
  private final RoundObservers observers;
  private final Optional<FollowedLedger> ledger;
  private final Optional<StakingRun> staking;
  private final SpendingGate gate = new SpendingGate();

  /** Gets the hashing ready, which may take a table build. */
  @FunctionalInterface
  public interface HashPowerFactory {
    HashPower newHashPower(Settings settings, MonitoringServer monitoring, Closer closer)
        throws IOException, InterruptedException;
  }

  /** What can be refused comes before the hashing, which can take minutes to get ready. */
  public Wiring(
      Settings settings,
      Host host,
      Closer closer,
      HashPowerFactory factory,
      RoundListener output,
      OperatorConsole console)
      throws IOException, InterruptedException {
    this.settings = settings;
    this.clock = host.elapsedClock();
    this.closer = closer;
    this.console = console;
    NetworkConnection.Opener checked = NetworkConnection.check(settings, clock);
    Optional<List<FactoidKey>> stakingKeys =
        settings.staking.withMining ? Optional.of(Keys.stakingKeys(settings)) : Optional.empty();
    stores = MinerStores.open(settings, host, closer);
    if (stakingKeys.isPresent()) {
      closer.register(Stores.claimStaking(settings));
    }
    monitoring = new MonitoringServer(settings.http, closer);
    hashPower = factory.newHashPower(settings, monitoring, closer);
    network = checked.open(hashPower.hash(), stores.blocks().network(), closer);
    if (settings.network.isDevnet()) {
      stores.files().rememberPayout(network.access().payout());
    }
    observers =
        new RoundObservers(
            settings, network, hashPower, monitoring, output, console.pause(), clock);
    observers.serveReports(settings, monitoring, closer);
    staking = stakingKeys.map(this::stakingRun);
    ledger =
        settings.ledger.withMining || staking.isPresent()
            ? Optional.of(
                FollowedLedger.open(
                    settings,
                    network.access().nodes(),
                    network.nodes(),
                    hashPower.hash(),
                    clock,
                    closer))
            : Optional.empty();
    ledger.ifPresent(followed -> followed.showHoldings(this::ownAddresses, observers.pages()));
    network.nodes().poll();
  }

  public void describeIn(Summary summary) {
    console.describeIn(summary);
    new MinerSummary(settings, network, hashPower, observers).describeIn(summary);
    staking.ifPresent(run -> run.describeIn(summary));
    monitoring.describeIn(summary);
  }

  /** From the settings that it was built with. */
  public BlockSettings blockSettings() {
    return blockSettings(settings);
  }

  /** Takes up edited settings. It changes nothing if it throws. */
  public BlockSettings change(Settings edited) {
    network.change(edited, () -> hashPower.adjust(edited));
    return blockSettings(edited);
  }

  /** The future completes when this many blocks have been mined and graded. */
  public CompletableFuture<?> start(
      Supplier<BlockSettings> blockSettings, long blocks, Supplier<String> results) {
    NodePool nodes = network.nodes();
    MiningLoop loop =
        new MiningLoop(new Round(roundServices(), blockSettings, blocks), console.pause(), clock);
    nodes.addListener(loop);
    closer.register(nodes);
    CompletableFuture<?> stakerFailure =
        staking.isPresent()
            ? staking.get().start(ledger.orElseThrow(), blocks, console.pause(), closer)
            : new CompletableFuture<>();
    nodes.start();
    ledger.ifPresent(followed -> followed.keeper().start());
    closer.register(loop);
    // Closed before the loops, so that no record is left paid for and unrevealed.
    closer.register(gate::close);
    console.start(
        observers.meter(), () -> observers.progress(hashPower.counter().best()), results, closer);
    return CompletableFuture.anyOf(loop.start(), hashPower.failure(), stakerFailure);
  }

  private StakingRun stakingRun(List<FactoidKey> keys) {
    StakingState state =
        new StakingState(
            observers.creditLog(),
            result ->
                LoggerFactory.getLogger(StakingState.class)
                    .info("block {}: {}", result.block().height(), result.sentence()),
            clock);
    StakingRun run =
        new StakingRun(
            StakingRun.orThrowaway(keys, network.throwawayPayoutKey()),
            network.nodes(),
            stores.journal(),
            gate,
            state,
            settings.network.rules(),
            clock);
    run.showIn(observers.pages());
    return run;
  }

  private List<FactoidAddress> ownAddresses() {
    return Stream.concat(
            Stream.of(network.access().payout()),
            staking.stream().flatMap(run -> run.addresses().stream()))
        .toList();
  }

  private RoundServices roundServices() {
    Network rules = settings.network.rules();
    ProofOfWork proofOfWork = new ProofOfWork(hashPower.hash());
    RoundListener listener = observers.listener();
    GradedChain chain =
        new GradedChain(
            network.nodes(),
            rules,
            new Grader(proofOfWork),
            stores.blocks(),
            settings.store.fromFirst,
            listener);
    return new RoundServices(rules, chain, hashPower.nonceSearch(), proofOfWork, clock, listener);
  }

  private BlockSettings blockSettings(Settings current) {
    Settings.MinerSection miner = current.miner;
    NetworkAccess access = network.access();
    SubmissionPolicy policy =
        new SubmissionPolicy(miner.recordsPerBlock, miner.cutoff, current.credits.dailyCap);
    observers.onSettings(policy, staking.map(run -> run.addresses().size()).orElse(0), current);
    staking.ifPresent(run -> run.use(access.prices(), access.payer(), current.credits.dailyCap));
    return new BlockSettings(
        policy,
        new OprBuilder(new PricePoll(access.prices().oracle(), clock), access.payout(), miner.id),
        access.payer().map(this::payingSubmitter).orElseGet(DryRunSubmitter::new),
        miner.predict,
        miner.limitLosses);
  }

  private Submitter payingSubmitter(Payer payer) {
    return new PayingSubmitter(
        network.nodes(), stores.journal(), gate, payer, clock, observers.listener());
  }
}
