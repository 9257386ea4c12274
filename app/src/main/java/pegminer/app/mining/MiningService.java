package pegminer.app.mining;

import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import pegminer.app.hashing.HashPower;
import pegminer.app.monitoring.HashrateService;
import pegminer.app.monitoring.Metrics;
import pegminer.app.monitoring.Monitored;
import pegminer.app.network.NetworkService;
import pegminer.app.prices.PriceService;
import pegminer.app.process.Problem;
import pegminer.app.process.Runner;
import pegminer.app.process.Summary;
import pegminer.app.settings.Settings;
import pegminer.app.spending.Account;
import pegminer.app.spending.Purpose;
import pegminer.app.spending.SpendingService;
import pegminer.app.storage.GradedStore;
import pegminer.app.text.JsonLines;
import pegminer.factom.FactoidAddress;
import pegminer.grader.Difficulty;
import pegminer.grader.Grader;
import pegminer.grader.Network;
import pegminer.grader.ProofOfWork;
import pegminer.miner.nodes.NodePool;
import pegminer.miner.opr.OprBuilder;
import pegminer.miner.round.BlockResult;
import pegminer.miner.round.BlockSettings;
import pegminer.miner.round.GradedChain;
import pegminer.miner.round.MiningLoop;
import pegminer.miner.round.Round;
import pegminer.miner.round.RoundEvent;
import pegminer.miner.round.RoundServices;
import pegminer.miner.submit.SubmissionPolicy;
import pegminer.text.Figures;
import tools.jackson.databind.node.ObjectNode;

/** The round: for each block it has a record hashed, submits the best finds and reports them. */
public final class MiningService implements Monitored {
  private final Runner run;
  private final Parts parts;
  private final long blocks;
  private final Supplier<FactoidAddress> payout;
  private final MinerState state;
  private final RoundProblems problems;
  private final RoundFigures figures;
  private final RoundLog log;
  private MiningLoop loop;

  /** The services that it works through. */
  public record Parts(
      GradedStore store,
      HashPower hashPower,
      HashrateService hashrate,
      NetworkService network,
      PriceService prices,
      SpendingService spending) {}

  /** It ends the process once this many {@code blocks} are mined and graded. */
  public MiningService(Runner run, Parts parts, Supplier<FactoidAddress> payout, long blocks) {
    this.run = run;
    this.parts = parts;
    this.blocks = blocks;
    this.payout = payout;
    this.state = new MinerState(run.clock());
    this.problems = new RoundProblems(state, parts.network(), parts.hashPower());
    this.figures = new RoundFigures(state, parts.network(), parts.hashrate(), payout);
    this.log = new RoundLog(problems::isNodeProblem, run::advice);
  }

  @Override
  public void prepare() {
    Network rules = run.settings().network.rules();
    NodePool nodes = parts.network().nodes();
    ProofOfWork work = new ProofOfWork(parts.hashPower().hash());
    GradedChain chain =
        new GradedChain(
            nodes,
            rules,
            new Grader(work),
            parts.store().blocks(),
            run.settings().store.fromFirst,
            this::onEvent);
    RoundServices services =
        new RoundServices(
            rules, chain, parts.hashPower().nonceSearch(), work, run.clock(), this::onEvent);
    loop =
        new MiningLoop(
            new Round(services, run.liveSettings().forEachBlock(this::blockSettings), blocks),
            run.pause(),
            run.clock());
    nodes.addListener(loop);
    run.pause().onChange(state::onPauseOrResume);
    state.restartStallClock();
  }

  @Override
  public void describe(Summary summary) {
    Settings settings = run.settings();
    summary.line(
        "payout",
        payout.get()
            + (settings.miner.payout.isEmpty() ? " (throwaway)" : "")
            + ", as "
            + settings.miner.id);
    if (!settings.network.isDevnet()) {
      summary.line(
          "sync",
          settings.store.fromFirst
              ? "full, from the first block"
              : "fast: after a gap, it trusts the winners that recent proof of work agrees on");
    }
  }

  @Override
  public void start() {
    run.threads().repeat("round", loop::step);
  }

  @Override
  public Stream<Problem> problems() {
    return problems.all();
  }

  @Override
  public Optional<String> progress() {
    if (!state.isHashing()) {
      return Optional.of(state.phase());
    }
    return Optional.of(
        parts.hashPower().counter().best().map(best -> "best so far " + best).orElse("no find yet")
            + state
                .floor()
                .filter(floor -> !floor.equals(Difficulty.ZERO))
                .map(floor -> ", floor " + floor)
                .orElse(", no floor"));
  }

  @Override
  public Optional<String> results() {
    return Optional.of(
        Figures.count(totals().blocks(), "block")
            + " mined, "
            + Figures.count(totals().won(), "record")
            + " won, "
            + totals().reward());
  }

  @Override
  public void addMetrics(Metrics metrics) {
    new RoundMetrics(state, figures, this::totals).addTo(metrics);
  }

  @Override
  public void addStatus(ObjectNode status) {
    status.setAll(JsonLines.of(RoundStatus.of(state, figures)).asObject());
    status.withObjectProperty("about").put("payout", payout.get().toString());
  }

  private void onEvent(RoundEvent event) {
    state.accept(event);
    if (event instanceof RoundEvent.Graded(BlockResult result)) {
      parts
          .spending()
          .account()
          .addGradedBlock(Purpose.MINING, result.winningPlaces().size(), result.reward());
      run.print(BlockReport.sentence(result, totals().reward()), BlockReport.of(result));
    }
    log.accept(event);
    if (totals().blocks() >= blocks) {
      run.finish();
    }
  }

  /** The round asks only between jobs. */
  private BlockSettings blockSettings(Settings settings) {
    Settings.MinerSection miner = settings.miner;
    parts.hashPower().adjust();
    return new BlockSettings(
        new SubmissionPolicy(miner.recordsPerBlock, miner.cutoff, settings.credits.dailyCap),
        new OprBuilder(parts.prices().newPoll(""), payout.get(), miner.id),
        parts.spending().newSubmitter(Purpose.MINING),
        miner.predict,
        miner.limitLosses);
  }

  private Account.Totals totals() {
    return parts.spending().account().of(Purpose.MINING);
  }
}
