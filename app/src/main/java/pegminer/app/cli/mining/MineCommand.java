package pegminer.app.cli.mining;

import pegminer.app.settings.Settings;
import pegminer.app.wiring.Closer;
import pegminer.app.wiring.HashPower;
import pegminer.app.wiring.LocalHashPower;
import pegminer.app.wiring.MonitoringServer;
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
