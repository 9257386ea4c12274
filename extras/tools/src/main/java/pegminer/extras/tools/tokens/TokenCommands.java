package pegminer.extras.tools.tokens;

import picocli.CommandLine.Command;

/** The commands for FAT tokens. */
@Command(
    name = "token",
    description = "Query, send and issue FAT tokens, with a fatd.",
    subcommands = {
      TokenQueries.Id.class,
      TokenQueries.Listing.class,
      TokenQueries.Show.class,
      TokenQueries.Balance.class,
      TokenQueries.Pieces.class,
      TransfersCommand.class,
      SendTokensCommand.class,
      IssueCommand.class
    })
public final class TokenCommands {
  private TokenCommands() {}
}
