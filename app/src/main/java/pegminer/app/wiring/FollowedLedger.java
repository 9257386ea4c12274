package pegminer.app.wiring;

import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import pegminer.app.ledger.HoldingsStatus;
import pegminer.app.ledger.LedgerKeeper;
import pegminer.app.ledger.LedgerMetrics;
import pegminer.app.ledger.Ledgers;
import pegminer.app.monitoring.MonitoringServer;
import pegminer.app.process.Closer;
import pegminer.app.settings.Settings;
import pegminer.factom.FactoidAddress;
import pegminer.factom.rpc.Endpoint;
import pegminer.ledger.rules.Stakers;
import pegminer.ledger.store.LedgerStore;
import pegminer.lxrhash.LxrHash;
import pegminer.miner.nodes.NodePool;
import pegminer.miner.staking.Eligibility;

/**
 * The ledger inside a miner or a staker.
 *
 * @param store a connection for questions, which never waits for a block to be added
 */
record FollowedLedger(LedgerStore store, LedgerKeeper keeper) {
  /** It follows once its keeper is started. */
  static FollowedLedger open(
      Settings settings,
      List<Endpoint> endpoints,
      NodePool nodes,
      LxrHash hash,
      InstantSource clock,
      Closer closer) {
    LedgerStore written = closer.register(Ledgers.open(settings));
    LedgerStore asked = closer.register(Ledgers.open(settings));
    LedgerKeeper keeper =
        closer.register(
            new LedgerKeeper(
                Ledgers.follower(written, endpoints, hash, settings, clock),
                written,
                settings.network.rules()));
    nodes.addListener(keeper);
    return new FollowedLedger(asked, keeper);
  }

  void showHoldings(Supplier<List<FactoidAddress>> addresses, MonitoringServer.Pages pages) {
    pages.dashboard().add(new HoldingsStatus(store, addresses, keeper::trouble));
    LedgerMetrics metrics = new LedgerMetrics(store);
    metrics.addHeight(pages.metrics());
    metrics.addHoldings(pages.metrics(), addresses);
  }

  Eligibility eligibility() {
    return keyMr ->
        store.read(
            ledger ->
                ledger.tip().keyMr().equals(keyMr)
                    ? Optional.of(Stakers.eligible(ledger))
                    : Optional.empty());
  }
}
