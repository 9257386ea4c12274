package pegminer.extras.tools;

import java.util.function.Supplier;
import pegminer.console.CommandRunner;
import pegminer.console.http.GuardedServer;
import pegminer.console.input.Invocation;
import pegminer.console.input.ThisProcess;
import pegminer.extras.tools.contracts.ContractCommands;
import pegminer.extras.tools.identities.IdentityCommands;
import pegminer.extras.tools.objects.ObjectCommands;
import pegminer.extras.tools.peers.PeerCommands;
import pegminer.extras.tools.tokens.TokenCommands;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The entry point: the tree of commands. */
@Command(
    name = "factom-tools",
    synopsisSubcommandLabel = "COMMAND",
    description =
        "Tools for the other systems on a private Factom network. The manual is extras/README.md.",
    subcommands = {
      IdentityCommands.class,
      PeerCommands.class,
      TokenCommands.class,
      ObjectCommands.class,
      ContractCommands.class
    })
final class FactomTools implements Supplier<Invocation> {
  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  private final Invocation host;

  private FactomTools(Invocation host) {
    this.host = host;
  }

  @Override
  public Invocation get() {
    return host;
  }

  static void main(String[] arguments) {
    GuardedServer.limitSlowClients();
    System.exit(run(ThisProcess.read(), arguments));
  }

  static int run(Invocation host, String... arguments) {
    return new CommandRunner(commands(host), host, "raise -Xmx in JAVA_OPTS").run(arguments);
  }

  static CommandLine commands(Invocation host) {
    return CommandRunner.withOurSyntax(new CommandLine(new FactomTools(host)));
  }
}
