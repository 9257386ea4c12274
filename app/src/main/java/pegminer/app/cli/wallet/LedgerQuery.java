package pegminer.app.cli.wallet;

import java.io.IOException;
import pegminer.app.settings.Settings;
import pegminer.app.wallet.TokenLedger;
import pegminer.app.wiring.Closer;
import pegminer.app.wiring.Host;
import pegminer.app.wiring.TokenLedgers;

/** A command that asks a ledger. */
abstract class LedgerQuery extends QueryCommand {
  private final String name;

  /** Opening may take a long sync, so the arguments are checked first. */
  @FunctionalInterface
  interface Opener {
    TokenLedger open() throws IOException;
  }

  LedgerQuery(Host host, String name) {
    super(host);
    this.name = name;
  }

  abstract void answer(Settings settings, Opener ledger) throws IOException;

  @Override
  final void answer(Settings settings) throws IOException {
    try (Closer closer = new Closer()) {
      answer(settings, () -> TokenLedgers.toRead(settings, host, name, closer));
    }
  }
}
