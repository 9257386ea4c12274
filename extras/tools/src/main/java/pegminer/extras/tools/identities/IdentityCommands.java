package pegminer.extras.tools.identities;

import picocli.CommandLine.Command;

/** The commands for identities. */
@Command(
    name = "identity",
    description = "Create and read identities, and list a network's servers.",
    subcommands = {
      NewIdentityCommand.class,
      RegisterIdentityCommand.class,
      UpdateIdentityCommand.class,
      ShowIdentityCommand.class,
      AuthoritiesCommand.class
    })
public final class IdentityCommands {
  private IdentityCommands() {}
}
