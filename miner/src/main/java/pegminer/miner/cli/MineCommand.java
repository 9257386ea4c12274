package pegminer.miner.cli;

import pegminer.miner.settings.Settings;
import pegminer.miner.wiring.Hands;
import pegminer.miner.wiring.Host;
import pegminer.miner.wiring.LocalHands;
import pegminer.miner.wiring.Owner;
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
