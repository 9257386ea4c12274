package pegminer.app.cli.mining;

import java.util.List;
import pegminer.app.wiring.Host;
import picocli.CommandLine;

/** The commands that mine until they are stopped. */
public final class MiningCommands {
  private MiningCommands() {}

  public static List<CommandLine> all(Host host) {
    return List.of(
        new CommandLine(new MineCommand(host)),
        FarmCommand.tree(host),
        new CommandLine(new PoolCommand(host)),
        new CommandLine(new StakeCommand(host)),
        new CommandLine(new LedgerCommand(host)));
  }
}
