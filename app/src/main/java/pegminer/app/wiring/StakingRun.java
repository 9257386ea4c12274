package pegminer.app.wiring;

import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import pegminer.app.monitoring.MonitoringServer;
import pegminer.app.prices.ConfiguredOracle;
import pegminer.app.process.Closer;
import pegminer.app.process.Summary;
import pegminer.app.spending.Keys;
import pegminer.app.staking.StakingState;
import pegminer.app.staking.StakingStatus;
import pegminer.factom.FactoidAddress;
import pegminer.factom.FactoidKey;
import pegminer.grader.Network;
import pegminer.miner.money.Credits;
import pegminer.miner.nodes.NodePool;
import pegminer.miner.opr.PricePoll;
import pegminer.miner.opr.SprBuilder;
import pegminer.miner.round.MiningLoop;
import pegminer.miner.search.PauseSwitch;
import pegminer.miner.staking.StakeSettings;
import pegminer.miner.staking.Staker;
import pegminer.miner.submit.DryRunSubmitter;
import pegminer.miner.submit.Journal;
import pegminer.miner.submit.Payer;
import pegminer.miner.submit.PayingSubmitter;
import pegminer.miner.submit.SpendingGate;
import pegminer.miner.submit.Submitter;
import pegminer.text.Figures;

/** A staker, alone or inside a miner. Nothing is spent until it is started. */
final class StakingRun {
  private final List<FactoidKey> keys;
  private final NodePool nodes;
  private final Journal journal;
  private final SpendingGate gate;
  private final StakingState state;
  private final Network network;
  private final InstantSource clock;
  private volatile Optional<StakeSettings> settings = Optional.empty();

  StakingRun(
      List<FactoidKey> keys,
      NodePool nodes,
      Journal journal,
      SpendingGate gate,
      StakingState state,
      Network network,
      InstantSource clock) {
    this.keys = keys;
    this.nodes = nodes;
    this.journal = journal;
    this.gate = gate;
    this.state = state;
    this.network = network;
    this.clock = clock;
  }

  static List<FactoidKey> orThrowaway(List<FactoidKey> keys, Optional<FactoidKey> throwaway) {
    return keys.isEmpty() ? List.of(throwaway.orElseThrow(Keys::noStakingKeys)) : keys;
  }

  List<FactoidAddress> addresses() {
    return keys.stream().map(FactoidKey::address).toList();
  }

  StakingState.Totals totals() {
    return state.totals();
  }

  /** From the next block on. Without a {@code payer}, it is a dry run. */
  void use(ConfiguredOracle prices, Optional<Payer> payer, Optional<Credits> creditsPerDay) {
    settings =
        Optional.of(
            new StakeSettings(
                keys,
                new SprBuilder(new PricePoll(prices.forStaking(), clock), network.stakingChain()),
                payer
                    .<Submitter>map(
                        paying -> new PayingSubmitter(nodes, journal, gate, paying, clock, state))
                    .orElseGet(DryRunSubmitter::new),
                creditsPerDay));
  }

  void showIn(MonitoringServer.Pages pages) {
    state.addTo(pages.metrics());
    pages.dashboard().add(new StakingStatus(state));
  }

  void describeIn(Summary summary) {
    summary.line(
        "staking",
        addresses().getFirst()
            + (keys.size() > 1 ? " and " + (keys.size() - 1) + " more" : "")
            + "; up to "
            + Figures.count(keys.size(), "credit")
            + " a block");
  }

  /**
   * The future fails with whatever kills its thread. The caller closes the gate before the {@code
   * closer} reaches it.
   */
  CompletableFuture<?> start(FollowedLedger ledger, long blocks, PauseSwitch pause, Closer closer) {
    ledger.keeper().afterEachPoll(() -> state.report(ledger.store()));
    MiningLoop loop =
        closer.register(
            new MiningLoop(
                new Staker(
                    network,
                    nodes,
                    ledger.eligibility(),
                    () -> settings.orElseThrow(),
                    blocks,
                    clock,
                    state),
                pause,
                clock));
    nodes.addListener(loop);
    return loop.start();
  }
}
