package pegminer.app.staking;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;
import pegminer.app.ledger.LedgerService;
import pegminer.app.monitoring.Metrics;
import pegminer.app.monitoring.Monitored;
import pegminer.app.network.DevnetAccess;
import pegminer.app.network.NetworkService;
import pegminer.app.prices.PriceService;
import pegminer.app.process.Problem;
import pegminer.app.process.Runner;
import pegminer.app.process.Summary;
import pegminer.app.settings.Settings;
import pegminer.app.spending.Account;
import pegminer.app.spending.Keys;
import pegminer.app.spending.Purpose;
import pegminer.app.spending.SpendingService;
import pegminer.app.storage.Stores;
import pegminer.app.text.JsonLines;
import pegminer.factom.FactoidAddress;
import pegminer.factom.FactoidKey;
import pegminer.factom.Hash;
import pegminer.ledger.rules.Stakers;
import pegminer.miner.nodes.NodePool;
import pegminer.miner.opr.SprBuilder;
import pegminer.miner.round.MiningLoop;
import pegminer.miner.staking.StakeSettings;
import pegminer.miner.staking.Staker;
import pegminer.text.Figures;
import tools.jackson.databind.node.ObjectNode;

/** The staker, alone or beside a miner. */
public final class StakingService implements Monitored {
  private final Runner run;
  private final Parts parts;
  private final long blocks;
  private final boolean alone;
  private final StakingState state;
  private List<FactoidKey> keys;
  private MiningLoop loop;
  private volatile Optional<StakingResult> latest = Optional.empty();

  /** The services that it works through. */
  public record Parts(
      NetworkService network,
      PriceService prices,
      SpendingService spending,
      LedgerService ledger) {}

  /**
   * It writes in at most this many {@code blocks}. Only a staker that is {@code alone} has standard
   * output, and ends the process after them.
   */
  public StakingService(Runner run, Parts parts, long blocks, boolean alone) {
    this.run = run;
    this.parts = parts;
    this.blocks = blocks;
    this.alone = alone;
    this.state = new StakingState(run.clock(), run::advice);
  }

  @Override
  public void claim() throws IOException {
    keys = Keys.stakingKeys(run.settings());
    if (keys.isEmpty()) {
      Optional<FactoidKey> throwaway = parts.network().devnet().flatMap(DevnetAccess::payoutKey);
      keys = List.of(throwaway.orElseThrow(Keys::noStakingKeys));
    }
    run.own(Stores.claimStaking(run.settings()));
  }

  @Override
  public void prepare() {
    NodePool nodes = parts.network().nodes();
    Staker staker =
        new Staker(
            run.settings().network.rules(),
            nodes,
            this::eligibleAfter,
            run.liveSettings().forEachBlock(this::stakeSettings),
            blocks,
            run.clock(),
            state);
    loop = new MiningLoop(staker, run.pause(), run.clock());
    nodes.addListener(parts.ledger());
    nodes.addListener(loop);
    parts
        .ledger()
        .afterEachPoll(() -> parts.ledger().store().read(state::takeResults).forEach(this::report));
  }

  @Override
  public void describe(Summary summary) {
    summary.line(
        "staking",
        addresses().getFirst()
            + (keys.size() > 1 ? " and " + (keys.size() - 1) + " more" : "")
            + "; up to "
            + Figures.count(keys.size(), "credit")
            + " a block");
  }

  @Override
  public void start() {
    run.threads().repeat("staker", loop::step);
  }

  public List<FactoidAddress> addresses() {
    return keys.stream().map(FactoidKey::address).toList();
  }

  @Override
  public Stream<Problem> problems() {
    return state.problems();
  }

  @Override
  public Optional<String> results() {
    return Optional.of(
        Figures.count(totals().records(), "staking record")
            + " written, "
            + totals().won()
            + " won, "
            + totals().reward());
  }

  @Override
  public void addMetrics(Metrics metrics) {
    metrics.counter(
        "pegminer.staking.records.submitted", "Staking records paid for", () -> totals().records());
    metrics.counter(
        "pegminer.staking.records.won", "Staking records that were paid", () -> totals().won());
    metrics.counter(
        "pegminer.staking.reward.peg", "PEG won by staking", () -> totals().reward().approximate());
    metrics
        .by("state", List.of("eligible", "ineligible"))
        .gauge(
            "pegminer.staking.keys",
            "Keys that may stake in this block, and those that may not",
            kind ->
                (kind.equals("eligible") ? state.keys().eligible() : state.keys().others()).size());
  }

  @Override
  public void addStatus(ObjectNode status) {
    ObjectNode staking =
        JsonLines.of(totals())
            .asObject()
            .put("eligible", state.keys().eligible().size())
            .put("keys", keys.size());
    latest.ifPresent(result -> staking.put("latest", result.toString()));
    status.set("staking", staking);
    if (alone) {
      status.put("phase", "staking");
    }
  }

  private StakeSettings stakeSettings(Settings settings) {
    return new StakeSettings(
        keys,
        new SprBuilder(parts.prices().newPoll("-staking"), settings.network.rules().stakingChain()),
        parts.spending().newSubmitter(Purpose.STAKING),
        settings.credits.dailyCap);
  }

  private Optional<Set<FactoidAddress>> eligibleAfter(Hash keyMr) throws IOException {
    return parts
        .ledger()
        .store()
        .read(
            ledger ->
                ledger.tip().keyMr().equals(keyMr)
                    ? Optional.of(Stakers.eligible(ledger))
                    : Optional.empty());
  }

  private void report(StakingResult result) {
    latest = Optional.of(result);
    account().addGradedBlock(Purpose.STAKING, result.winningPlaces().size(), result.reward());
    if (!alone) {
      LoggerFactory.getLogger(StakingService.class).info("{}", result);
      return;
    }
    run.print(result.toString(), result.json());
    if (totals().blocks() >= blocks) {
      run.finish();
    }
  }

  private Account.Totals totals() {
    return account().of(Purpose.STAKING);
  }

  private Account account() {
    return parts.spending().account();
  }
}
