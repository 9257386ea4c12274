package pegminer.extras.tools.tokens;

import pegminer.console.input.Invocation;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The commands for FAT tokens. */
@Command(name = "token", description = "Query, send and issue FAT tokens, with a fatd.")
public final class TokenCommands {
  private TokenCommands() {}

  public static CommandLine tree(Invocation host) {
    return new CommandLine(new TokenCommands())
        .addSubcommand(new TokenQueries.Id(host))
        .addSubcommand(new TokenQueries.Listing(host))
        .addSubcommand(new TokenQueries.Show(host))
        .addSubcommand(new TokenQueries.Balance(host))
        .addSubcommand(new TokenQueries.Pieces(host))
        .addSubcommand(new TransfersCommand(host))
        .addSubcommand(new SendTokensCommand(host))
        .addSubcommand(new IssueCommand(host));
  }
}
