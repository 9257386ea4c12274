package pegminer.app.cli.setup;

import java.util.List;
import pegminer.app.wiring.Host;
import picocli.CommandLine;

/** The commands that get a miner ready, and check it. */
public final class SetupCommands {
  private SetupCommands() {}

  public static List<CommandLine> all(Host host) {
    return List.of(
        new CommandLine(new DoctorCommand(host)),
        ConfigCommand.tree(host),
        new CommandLine(new PricesCommand(host)),
        new CommandLine(new SourcesCommand(host)),
        new CommandLine(new SyncCommand(host)));
  }
}
