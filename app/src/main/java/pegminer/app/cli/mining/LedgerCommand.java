package pegminer.app.cli.mining;

import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import pegminer.app.cli.common.BaseCommand;
import pegminer.app.ledger.Ledgers;
import pegminer.app.process.Closer;
import pegminer.app.process.Summary;
import pegminer.app.settings.Settings;
import pegminer.app.wiring.LedgerService;
import pegminer.ledger.store.LedgerReader;
import pegminer.ledger.store.LedgerStore;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;

@Command(
    name = "ledger",
    description =
        "Work out balances from the chains, and serve them as pegnetd does, until stopped.")
final class LedgerCommand extends BaseCommand {

  @Option(names = "--once", description = "Catch up with the node and exit, without serving.")
  boolean once;

  @Override
  public Integer call() throws IOException {
    Settings settings = loadSettings();
    try (Closer closer = new Closer()) {
      if (once) {
        LedgerStore store = closer.register(Ledgers.open(settings));
        Ledgers.catchUp(
            Ledgers.follower(store, settings, host(), "ledger"), store, settings.network.rules());
        host().out().println("the ledger is at block " + store.read(LedgerReader::tip).height());
      } else {
        LedgerService service = new LedgerService(settings, host(), closer);
        CompletableFuture<?> stop = host().stopSignal().get();
        service.start(Summary.of(host(), false, settings));
        stop.join();
      }
    }
    return ExitCode.OK;
  }
}
