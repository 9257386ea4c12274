package pegminer.app.explorer;

import java.util.function.Supplier;
import pegminer.app.monitoring.Monitored;
import pegminer.app.monitoring.WebServer;
import pegminer.app.network.NetworkService;
import pegminer.app.process.Runner;
import pegminer.app.report.Reports;
import pegminer.app.storage.Stores;
import pegminer.factom.FactoidAddress;

/** Serves the stored chain on a miner's port. */
public record ExplorerRoutes(Runner run, NetworkService network, Supplier<FactoidAddress> payout)
    implements Monitored {
  @Override
  public void addRoutes(WebServer server) {
    new Explorer(reports(), payout).serveOn(server);
    server.post(
        "/v1",
        new GoApi(
            reports(),
            run.settings().network.rules().recordChain(),
            () -> network.reading().map(reading -> reading.clock().height() - 1)));
  }

  /** On a connection of its own, so that a long report never holds up the round. */
  private Reports reports() {
    return new Reports(run.own(Stores.blocksToRead(run.settings())));
  }
}
