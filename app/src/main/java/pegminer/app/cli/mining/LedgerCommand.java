package pegminer.app.cli.mining;

import java.io.IOException;
import java.util.List;
import pegminer.app.cli.common.ServiceCommand;
import pegminer.app.ledger.LedgerService;
import pegminer.app.ledger.Ledgers;
import pegminer.app.ledgerapi.LedgerApiPort;
import pegminer.app.network.Endpoints;
import pegminer.app.process.Runner;
import pegminer.app.process.Service;
import pegminer.app.settings.Settings;
import pegminer.factom.rpc.Endpoint;
import pegminer.ledger.store.LedgerReader;
import pegminer.ledger.store.LedgerStore;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "ledger",
    description =
        "Work out balances from the chains, and serve them as pegnetd does, until stopped.")
final class LedgerCommand extends ServiceCommand {

  @Option(names = "--once", description = "Catch up with the node and exit, without serving.")
  boolean once;

  @Override
  protected List<Service> services(Runner run) {
    List<Endpoint> nodes = Endpoints.nodes(run.settings(), "ledger");
    LedgerService ledger = new LedgerService(run, () -> nodes);
    return List.of(ledger, new LedgerApiPort(run, ledger, nodes));
  }

  @Override
  protected void run() throws IOException, InterruptedException {
    if (!once) {
      super.run();
      return;
    }
    Settings settings = loadSettings();
    try (LedgerStore store = Ledgers.open(settings)) {
      Ledgers.catchUp(store, settings, host(), "ledger");
      println("the ledger is at block " + store.read(LedgerReader::tip).height());
    }
  }
}
