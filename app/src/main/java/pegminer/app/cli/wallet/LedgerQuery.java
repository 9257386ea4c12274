package pegminer.app.cli.wallet;

import java.io.IOException;
import pegminer.app.ledger.TokenLedgers;
import pegminer.app.process.Closer;
import pegminer.app.settings.Settings;
import pegminer.app.wallet.TokenLedger;

/** A command that asks a ledger. */
abstract class LedgerQuery extends QueryCommand {

  /** Opening may take a long sync, so the arguments are checked first. */
  @FunctionalInterface
  interface Opener {
    TokenLedger open() throws IOException;
  }

  abstract void answer(Settings settings, Opener ledger) throws IOException;

  @Override
  final void answer(Settings settings) throws IOException {
    String name = spec().qualifiedName().split(" ", 2)[1];
    try (Closer closer = new Closer()) {
      answer(settings, () -> TokenLedgers.toRead(settings, host(), name, closer));
    }
  }
}
