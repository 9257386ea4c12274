package pegminer.app.cli.mining;

import java.util.List;
import java.util.Optional;
import pegminer.app.cli.common.ServiceCommand;
import pegminer.app.ledger.Holdings;
import pegminer.app.ledger.LedgerService;
import pegminer.app.monitoring.DashboardPort;
import pegminer.app.monitoring.OperatorConsole;
import pegminer.app.network.DevnetAccess;
import pegminer.app.network.NetworkService;
import pegminer.app.network.RunningDevnet;
import pegminer.app.prices.PriceService;
import pegminer.app.process.Problem;
import pegminer.app.process.Runner;
import pegminer.app.process.Service;
import pegminer.app.process.SettingsReloader;
import pegminer.app.settings.Layers;
import pegminer.app.settings.Settings;
import pegminer.app.spending.Purpose;
import pegminer.app.spending.SpendingService;
import pegminer.app.staking.StakingService;
import pegminer.console.input.Flags;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "stake",
    description = "Write a staking record in each block for each of staking.keys, until stopped.")
final class StakeCommand extends ServiceCommand {

  @Option(
      names = "--json",
      description = "Print one JSON object for each block staked in, once it is graded.")
  boolean json;

  @Option(names = "--blocks", paramLabel = "N", description = "Stop once N such blocks are graded.")
  long blocks = Long.MAX_VALUE;

  @Option(
      names = "--dry-run",
      description = "Build the records, but spend nothing. It needs no credits.key.")
  boolean dryRun;

  @Override
  protected boolean isJson() {
    return json;
  }

  @Override
  protected void addFlags(Layers flags) {
    flags.set("miner.dry_run", dryRun ? "true" : null, "--dry-run");
  }

  @Override
  protected List<Service> services(Runner run) {
    Flags.requireRange("--blocks", blocks, 1, Long.MAX_VALUE);
    Settings settings = run.settings();
    Optional<DevnetAccess> devnet =
        settings.network.isDevnet()
            ? Optional.of(RunningDevnet.require(settings, "stake"))
            : Optional.empty();
    NetworkService network = new NetworkService(run, devnet, Optional.empty());
    PriceService prices = new PriceService(run, devnet);
    SpendingService spending = new SpendingService(run, network, Purpose.STAKING);
    LedgerService ledger = new LedgerService(run, network::endpoints);
    StakingService staking =
        new StakingService(
            run, new StakingService.Parts(network, prices, spending, ledger), blocks, true);
    return List.of(
        new SettingsReloader(run, true),
        ledger,
        network,
        prices,
        spending,
        staking,
        new Holdings(ledger, staking::addresses),
        new DashboardPort(
            run, "staking on " + settings.network.name, Problem.Kind.STAKING, Problem.Kind.NO_NODE),
        new OperatorConsole(run, Optional.empty()));
  }
}
