package pegminer.extras.tools.identities;

import pegminer.console.input.Invocation;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The commands for identities. */
@Command(
    name = "identity",
    description = "Create and read identities, and list a network's servers.")
public final class IdentityCommands {
  private IdentityCommands() {}

  public static CommandLine tree(Invocation host) {
    return new CommandLine(new IdentityCommands())
        .addSubcommand(new NewIdentityCommand(host))
        .addSubcommand(new RegisterIdentityCommand(host))
        .addSubcommand(new UpdateIdentityCommand(host))
        .addSubcommand(new ShowIdentityCommand(host))
        .addSubcommand(new AuthoritiesCommand(host));
  }
}
