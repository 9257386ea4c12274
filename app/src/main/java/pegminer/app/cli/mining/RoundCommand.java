package pegminer.app.cli.mining;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pegminer.app.cli.common.ServiceCommand;
import pegminer.app.cli.common.ThreadsOption;
import pegminer.app.explorer.ExplorerRoutes;
import pegminer.app.hashing.HashPower;
import pegminer.app.ledger.Holdings;
import pegminer.app.ledger.LedgerService;
import pegminer.app.mining.MiningService;
import pegminer.app.monitoring.DashboardPort;
import pegminer.app.monitoring.HashrateService;
import pegminer.app.monitoring.OperatorConsole;
import pegminer.app.network.DevnetAccess;
import pegminer.app.network.EmbeddedDevnet;
import pegminer.app.network.NetworkService;
import pegminer.app.prices.PriceService;
import pegminer.app.process.Problem;
import pegminer.app.process.Runner;
import pegminer.app.process.Service;
import pegminer.app.process.SettingsReloader;
import pegminer.app.settings.Layers;
import pegminer.app.settings.Settings;
import pegminer.app.spending.Keys;
import pegminer.app.spending.Purpose;
import pegminer.app.spending.SpendingService;
import pegminer.app.staking.StakingService;
import pegminer.app.storage.GradedStore;
import pegminer.console.input.UsageException;
import pegminer.factom.FactoidAddress;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A command that runs the round. Its subclasses differ in who hashes. */
abstract class RoundCommand extends ServiceCommand {
  @Mixin ThreadsOption threads = new ThreadsOption();

  @Option(
      names = "--json",
      description = "Print one JSON object for each block mined, once it is graded.")
  boolean json;

  @Option(
      names = "--kernel",
      paramLabel = "NAME",
      description = "auto, scalar, lockstep or partitioned. Default: miner.kernel.")
  @Nullable String kernel;

  @Option(
      names = "--blocks",
      paramLabel = "N",
      description = "Stop once N mined blocks are graded.")
  long blocks = Long.MAX_VALUE;

  @Option(names = "--dry-run", description = "Grade and hash, but spend nothing. It needs no key.")
  boolean dryRun;

  @Option(names = "--stake", description = "Stake too. Default: staking.with_mining.")
  boolean stake;

  abstract HashPower newHashPower(Runner run);

  @Override
  protected boolean isJson() {
    return json;
  }

  @Override
  protected List<Service> services(Runner run) {
    if (blocks < 1) {
      throw new UsageException("--blocks must be at least 1");
    }
    Settings settings = run.settings();
    GradedStore store = new GradedStore(run);
    HashPower hashPower = newHashPower(run);
    HashrateService hashrate = new HashrateService(run, hashPower::counter);
    List<Service> all = new ArrayList<>(List.of(new SettingsReloader(run, true), store, hashPower));

    Optional<EmbeddedDevnet> embedded =
        settings.network.isDevnet()
            ? Optional.of(new EmbeddedDevnet(run, hashPower::hash))
            : Optional.empty();
    embedded.ifPresent(all::add);
    Optional<DevnetAccess> devnet = embedded.map(access -> access);
    Supplier<FactoidAddress> payout = run.liveSettings().derive(now -> Keys.payout(now, devnet));
    NetworkService network = new NetworkService(run, devnet, Optional.of(store));
    SpendingService spending = new SpendingService(run, network, Purpose.MINING);
    PriceService prices = new PriceService(run, devnet);
    MiningService mining =
        new MiningService(
            run,
            new MiningService.Parts(store, hashPower, hashrate, network, prices, spending),
            payout,
            blocks);
    all.addAll(
        List.of(
            network, prices, spending, hashrate, mining, new ExplorerRoutes(run, network, payout)));

    LedgerService ledger = new LedgerService(run, network::endpoints, hashPower::hash);
    if (settings.staking.withMining) {
      StakingService staking =
          new StakingService(
              run, new StakingService.Parts(network, prices, spending, ledger), blocks, false);
      all.addAll(
          List.of(
              ledger,
              staking,
              new Holdings(
                  ledger,
                  () ->
                      Stream.concat(Stream.of(payout.get()), staking.addresses().stream())
                          .toList())));
    } else if (settings.ledger.withMining) {
      all.addAll(List.of(ledger, new Holdings(ledger, () -> List.of(payout.get()))));
    }
    all.add(
        new DashboardPort(
            run, settings.miner.id + " on " + settings.network.name, Problem.Kind.STALLED));
    all.add(new OperatorConsole(run, Optional.of(hashrate)));
    return all;
  }

  @Override
  protected void addFlags(Layers flags) {
    threads.addTo(flags);
    flags.setPublishesId();
    flags.set("staking.with_mining", stake ? "true" : null, "--stake");
    flags.set("miner.kernel", kernel, "--kernel");
    flags.set("miner.dry_run", dryRun ? "true" : null, "--dry-run");
  }
}
