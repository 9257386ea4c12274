package pegminer.app.cli;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.SequencedMap;
import java.util.Set;
import java.util.concurrent.CompletionException;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;
import pegminer.app.cli.mining.MiningCommands;
import pegminer.app.cli.reports.ReportCommands;
import pegminer.app.cli.setup.SetupCommands;
import pegminer.app.cli.tools.ToolCommands;
import pegminer.app.cli.wallet.WalletCommands;
import pegminer.app.settings.Spelling;
import pegminer.app.settings.UsageException;
import pegminer.app.web.WebServer;
import pegminer.app.wiring.EnvironmentProxies;
import pegminer.app.wiring.Host;
import pegminer.text.SafeText;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The entry point: picks the command, and turns what it throws into a line and an exit status. */
@Command(
    name = "pegminer",
    synopsisSubcommandLabel = "COMMAND",
    description = {
      "A PegNet oracle miner. Factom's public network halted in 2022, so it mines on private"
          + " factomd networks and on its own devnet."
    })
final class Main {
  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Show the version.")
  boolean version;

  private Main() {}

  static void main(String[] arguments) {
    WebServer.limitSlowClients();
    EnvironmentProxies.install(System.getenv());
    System.exit(run(Host.ofThisProcess(), arguments));
  }

  static CommandLine commands(Host host) {
    SequencedMap<String, List<CommandLine>> groups = new LinkedHashMap<>();
    groups.put("Mining", MiningCommands.all(host));
    groups.put("Set-up", SetupCommands.all(host));
    groups.put("Reports", ReportCommands.all(host));
    groups.put("Wallet", WalletCommands.all(host));
    groups.put("Tools", ToolCommands.all(host));
    CommandLine commands = new CommandLine(new Main());
    groups.values().stream().flatMap(List::stream).forEach(commands::addSubcommand);
    commands
        .setOut(host.out())
        .setErr(host.err())
        .setColorScheme(
            CommandLine.Help.defaultColorScheme(
                host.hasColour() ? CommandLine.Help.Ansi.AUTO : CommandLine.Help.Ansi.OFF))
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setParameterExceptionHandler((e, _) -> misused(host, e))
        .setExecutionExceptionHandler((e, _, _) -> failed(host, e));
    Help.addTo(commands);
    Help.listInGroups(commands, groups);
    return commands;
  }

  static int run(Host host, String... arguments) {
    CommandLine commands = commands(host);
    if (arguments.length == 0) {
      commands.usage(host.err());
      return ExitCode.USAGE;
    }
    try {
      int status = commands.execute(withHelpAsAFlag(arguments));
      return status == ExitCode.OK && host.out().checkError()
          ? report(host, "cannot write to standard output", ExitCode.SOFTWARE)
          : status;
    } catch (OutOfMemoryError e) {
      return report(
          host,
          "out of memory (" + e.getMessage() + "); use a smaller table or fewer threads",
          ExitCode.SOFTWARE);
    }
  }

  /** "help farm worker" is "farm worker --help". */
  private static String[] withHelpAsAFlag(String... arguments) {
    return arguments[0].equals("help")
        ? Stream.concat(Stream.of(arguments).skip(1), Stream.of("--help")).toArray(String[]::new)
        : arguments;
  }

  private static int misused(Host host, ParameterException e) {
    String command = e.getCommandLine().getCommandSpec().qualifiedName();
    String message = String.valueOf(e.getMessage()).replaceFirst("^Error: ", "");
    // A stray word may be the password of "--set factomd.password secret", so it is not repeated.
    if (e instanceof UnmatchedArgumentException stray) {
      String first = stray.getUnmatched().isEmpty() ? "" : stray.getUnmatched().getFirst();
      Set<String> commands = e.getCommandLine().getSubcommands().keySet();
      if (first.matches("--[a-z-]+(=.*)?")) {
        message = "there is no flag " + first.split("=", 2)[0];
      } else if (commands.isEmpty()) {
        message = "there is an argument too many";
      } else {
        message =
            "there is no such command"
                + Spelling.nearest(first, commands)
                    .map(name -> " (did you mean " + name + "?)")
                    .orElse("");
      }
    }
    return report(host, message + "; see '" + command + " --help'", ExitCode.USAGE);
  }

  private static int failed(Host host, Throwable failure) {
    return switch (failure) {
      case UsageException e -> {
        e.problems().forEach(problem -> report(host, problem, ExitCode.USAGE));
        yield ExitCode.USAGE;
      }
      case IOException e -> report(host, String.valueOf(e.getMessage()), ExitCode.SOFTWARE);
      case CompletionException e when e.getCause() != null -> failed(host, e.getCause());
      default -> {
        LoggerFactory.getLogger(Main.class)
            .error("pegminer has hit a bug or a fault in this machine", failure);
        yield ExitCode.SOFTWARE;
      }
    };
  }

  private static int report(Host host, String message, int status) {
    host.err().println("pegminer: " + SafeText.of(message));
    return status;
  }
}
