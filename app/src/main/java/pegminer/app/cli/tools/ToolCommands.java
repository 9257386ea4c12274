package pegminer.app.cli.tools;

import java.util.List;
import pegminer.app.wiring.Host;
import picocli.CommandLine;

/** The benchmark, the hash, the grader and the devnet, each on its own. */
public final class ToolCommands {
  private ToolCommands() {}

  public static List<CommandLine> all(Host host) {
    return List.of(
        new CommandLine(new BenchCommand(host)),
        new CommandLine(new HashCommand(host)),
        new CommandLine(new TableCommand(host)),
        new CommandLine(new GradeCommand(host)),
        new CommandLine(new DevnetCommand(host)),
        new CommandLine(new CompletionCommand(host)));
  }
}
