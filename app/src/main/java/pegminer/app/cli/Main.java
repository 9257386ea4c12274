package pegminer.app.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.SequencedMap;
import java.util.function.Supplier;
import pegminer.app.cli.mining.MiningCommands;
import pegminer.app.cli.reports.ReportCommands;
import pegminer.app.cli.setup.SetupCommands;
import pegminer.app.cli.tools.ToolCommands;
import pegminer.app.cli.wallet.WalletCommands;
import pegminer.app.network.EnvironmentProxies;
import pegminer.app.process.Host;
import pegminer.console.CommandRunner;
import pegminer.console.http.GuardedServer;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The entry point: the tree of commands. */
@Command(
    name = "pegminer",
    synopsisSubcommandLabel = "COMMAND",
    description = {
      "A PegNet oracle miner. Factom's public network halted in 2022, so it mines on private"
          + " factomd networks and on its own devnet."
    })
final class Main implements Supplier<Host> {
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

  private final Host host;

  private Main(Host host) {
    this.host = host;
  }

  @Override
  public Host get() {
    return host;
  }

  static void main(String[] arguments) {
    GuardedServer.limitSlowClients();
    EnvironmentProxies.install(System.getenv());
    System.exit(run(Host.ofThisProcess(), arguments));
  }

  static CommandLine commands(Host host) {
    SequencedMap<String, List<CommandLine>> groups = new LinkedHashMap<>();
    groups.put("Mining", trees(MiningCommands.ALL));
    groups.put("Set-up", trees(SetupCommands.ALL));
    groups.put("Reports", trees(ReportCommands.ALL));
    groups.put("Wallet", trees(WalletCommands.ALL));
    groups.put("Tools", trees(ToolCommands.ALL));
    CommandLine commands = new CommandLine(new Main(host));
    groups.values().stream().flatMap(List::stream).forEach(commands::addSubcommand);
    commands.setColorScheme(
        CommandLine.Help.defaultColorScheme(
            host.hasColour() ? CommandLine.Help.Ansi.AUTO : CommandLine.Help.Ansi.OFF));
    Help.addTo(commands);
    Help.listInGroups(commands, groups);
    return CommandRunner.withOurSyntax(commands);
  }

  static int run(Host host, String... arguments) {
    return new CommandRunner(commands(host), host, "use a smaller table or fewer threads")
        .run(arguments);
  }

  private static List<CommandLine> trees(List<Class<?>> group) {
    return group.stream().map(CommandLine::new).toList();
  }
}
