package pegminer.app.cli;

import pegminer.app.settings.Settings;
import pegminer.app.wiring.Hands;
import pegminer.app.wiring.Host;
import pegminer.app.wiring.LocalHands;
import pegminer.app.wiring.Owner;
import picocli.CommandLine.Command;

@Command(
    name = "mine",
    description = "Mine until stopped; on an embedded devnet unless network.name says otherwise.")
final class MineCommand extends RoundCommand {
  MineCommand(Host host) {
    super(host);
  }

  @Override
  Hands hire(Settings settings, Owner owner) throws InterruptedException {
    return new LocalHands(settings.network().table(), settings, host, owner);
  }
}
