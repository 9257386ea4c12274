package pegminer.app.cli.mining;

import java.util.Optional;
import pegminer.app.hashing.HashPower;
import pegminer.app.hashing.LocalHashPower;
import pegminer.app.process.Runner;
import picocli.CommandLine.Command;

@Command(
    name = "mine",
    description = "Mine until stopped; on an embedded devnet unless network.name says otherwise.")
final class MineCommand extends RoundCommand {

  @Override
  HashPower newHashPower(Runner run) {
    return new LocalHashPower(run, Optional.of(run.settings().network.table()));
  }
}
