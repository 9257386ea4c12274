package pegminer.app.cli.reports;

import java.util.List;
import pegminer.app.wiring.Host;
import picocli.CommandLine;

/** The commands that read the block store. */
public final class ReportCommands {
  private ReportCommands() {}

  public static List<CommandLine> all(Host host) {
    return List.of(
        new CommandLine(new BlockCommand(host)),
        new CommandLine(new RecordCommand(host)),
        new CommandLine(new RecordsCommand(host)),
        new CommandLine(new PerformanceCommand(host)),
        new CommandLine(new RewardsCommand(host)),
        new CommandLine(new StakesCommand(host)),
        new CommandLine(new DecodeCommand(host)),
        CsvCommand.tree(host));
  }
}
