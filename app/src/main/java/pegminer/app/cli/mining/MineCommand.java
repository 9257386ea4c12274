package pegminer.app.cli.mining;

import pegminer.app.hashing.HashPower;
import pegminer.app.hashing.LocalHashPower;
import pegminer.app.monitoring.MonitoringServer;
import pegminer.app.process.Closer;
import pegminer.app.settings.Settings;
import picocli.CommandLine.Command;

@Command(
    name = "mine",
    description = "Mine until stopped; on an embedded devnet unless network.name says otherwise.")
final class MineCommand extends RoundCommand {

  @Override
  HashPower newHashPower(Settings settings, MonitoringServer monitoring, Closer closer)
      throws InterruptedException {
    return new LocalHashPower(settings.network.table(), settings, host(), closer);
  }
}
