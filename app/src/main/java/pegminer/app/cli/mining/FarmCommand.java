package pegminer.app.cli.mining;

import java.util.List;
import java.util.Optional;
import pegminer.app.cli.common.ServiceCommand;
import pegminer.app.cli.common.ThreadsOption;
import pegminer.app.farm.FarmHashPower;
import pegminer.app.farm.WorkerService;
import pegminer.app.hashing.HashPower;
import pegminer.app.hashing.LocalHashPower;
import pegminer.app.monitoring.HashrateService;
import pegminer.app.monitoring.OperatorConsole;
import pegminer.app.process.Runner;
import pegminer.app.process.Service;
import pegminer.app.process.SettingsReloader;
import pegminer.app.settings.Layers;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "farm",
    description = "Mine on many machines, over NATS.",
    subcommands = {FarmCommand.CoordinatorCommand.class, FarmCommand.WorkerCommand.class})
final class FarmCommand {
  private FarmCommand() {}

  @Command(
      name = "coordinator",
      description = "Run the round as mine does, and leave the hashing to the workers.")
  static final class CoordinatorCommand extends RoundCommand {

    @Override
    HashPower newHashPower(Runner run) {
      return new FarmHashPower(run);
    }
  }

  @Command(
      name = "worker",
      description = "Hash for a coordinator. It needs only farm.nats: no key, node or prices.")
  static final class WorkerCommand extends ServiceCommand {
    @Mixin ThreadsOption threads = new ThreadsOption();

    @Option(names = "--json", description = "Keep standard output empty.")
    boolean json;

    @Override
    protected boolean isJson() {
      return json;
    }

    @Override
    protected void addFlags(Layers flags) {
      threads.addTo(flags);
    }

    @Override
    protected List<Service> services(Runner run) {
      LocalHashPower hashPower = new LocalHashPower(run, Optional.empty());
      HashrateService hashrate = new HashrateService(run, hashPower::counter);
      return List.of(
          new SettingsReloader(run, false),
          hashPower,
          hashrate,
          new WorkerService(run, hashPower),
          new OperatorConsole(run, Optional.of(hashrate)));
    }
  }
}
