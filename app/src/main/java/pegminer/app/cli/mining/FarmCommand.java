package pegminer.app.cli.mining;

import java.io.IOException;
import pegminer.app.cli.common.BaseCommand;
import pegminer.app.cli.common.ThreadsOption;
import pegminer.app.farm.FarmHashPower;
import pegminer.app.farm.WorkerEngines;
import pegminer.app.hashing.HashPower;
import pegminer.app.monitoring.MonitoringServer;
import pegminer.app.monitoring.OperatorConsole;
import pegminer.app.process.Closer;
import pegminer.app.process.Summary;
import pegminer.app.settings.Settings;
import pegminer.miner.farm.FarmWorker;
import pegminer.miner.farm.NatsChannel;
import pegminer.text.Figures;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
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
    HashPower newHashPower(Settings settings, MonitoringServer monitoring, Closer closer)
        throws IOException, InterruptedException {
      return new FarmHashPower(settings, host(), monitoring, closer);
    }
  }

  @Command(
      name = "worker",
      description = "Hash for a coordinator. It needs only farm.nats: no key, node or prices.")
  static final class WorkerCommand extends BaseCommand {
    @Mixin ThreadsOption threads = new ThreadsOption();

    @Option(names = "--json", description = "Keep standard output empty.")
    boolean json;

    @Override
    public Integer call() throws IOException, InterruptedException {
      Settings settings = options.load(host(), threads::addTo);
      OperatorConsole console = options.console(host(), settings, threads::addTo);
      Summary summary = Summary.of(host(), json, settings);
      NatsChannel.Access access = FarmHashPower.access(settings);
      try (NatsChannel broker = FarmHashPower.connect(access);
          WorkerEngines engines = new WorkerEngines(settings, host(), summary);
          Closer closer = new Closer()) {
        console.describeIn(summary);
        summary.line("farm", access.toString());
        FarmWorker worker =
            new FarmWorker(
                broker, settings.miner.id, engines, console.pause(), host().elapsedClock());
        console.start(
            MonitoringServer.meter(engines, host().elapsedClock(), closer),
            worker::progress,
            () -> Figures.count(engines.hashes(), "nonce") + " hashed",
            closer);
        host().runUntilStopped(worker::run, broker.lost());
      }
      return ExitCode.OK;
    }
  }
}
