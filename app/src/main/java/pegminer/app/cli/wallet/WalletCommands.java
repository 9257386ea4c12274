package pegminer.app.cli.wallet;

import java.util.List;
import pegminer.app.wiring.Host;
import picocli.CommandLine;

/** The commands for keys, credits, entries and tokens. */
public final class WalletCommands {
  private WalletCommands() {}

  public static List<CommandLine> all(Host host) {
    return List.of(
        AddressCommand.tree(host),
        CreditsCommand.tree(host),
        ChainsCommand.tree(host),
        EntryCommand.tree(host),
        new CommandLine(new TokenCommand.Send(host)),
        new CommandLine(new TokenCommand.Convert(host)),
        new CommandLine(new LedgerCommands.Balance(host)),
        new CommandLine(new HistoryCommand(host)),
        new CommandLine(new LedgerCommands.Supply(host)),
        new CommandLine(new LedgerCommands.Rates(host)),
        LedgerCommands.Tx.tree(host));
  }
}
