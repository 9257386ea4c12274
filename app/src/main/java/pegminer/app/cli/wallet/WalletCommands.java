package pegminer.app.cli.wallet;

import java.util.List;

/** The commands for keys, credits, entries and tokens. */
public final class WalletCommands {
  public static final List<Class<?>> ALL =
      List.of(
          AddressCommand.class,
          CreditsCommand.class,
          ChainsCommand.class,
          EntryCommand.class,
          TokenCommand.Send.class,
          TokenCommand.Convert.class,
          LedgerCommands.Balance.class,
          HistoryCommand.class,
          LedgerCommands.Supply.class,
          LedgerCommands.Rates.class,
          LedgerCommands.Tx.class);

  private WalletCommands() {}
}
