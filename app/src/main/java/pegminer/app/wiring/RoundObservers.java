package pegminer.app.wiring;

import java.time.InstantSource;
import java.util.List;
import pegminer.app.observe.CreditLog;
import pegminer.app.observe.MinerState;
import pegminer.app.observe.NodeLog;
import pegminer.app.observe.PriceLog;
import pegminer.app.observe.RoundLog;
import pegminer.app.observe.RoundMetrics;
import pegminer.app.report.Reports;
import pegminer.app.settings.Settings;
import pegminer.app.web.GoApi;
import pegminer.app.web.RoundStatus;
import pegminer.miner.nodes.NodePool;
import pegminer.miner.round.RoundListener;
import pegminer.miner.submit.SubmissionPolicy;

/** All that watches a round: the output, the log, the metrics, the dashboard and the API. */
final class RoundObservers {
  private final MinerState state;
  private final CreditLog creditLog = new CreditLog();
  private final RoundListener listener;
  private final RoundMetrics metrics;

  RoundObservers(
      Settings settings,
      NetworkConnection network,
      HashPower hashPower,
      MonitoringServer server,
      RoundListener output,
      InstantSource clock) {
    NodePool nodes = network.nodes();
    RoundLog log = new RoundLog();
    state = new MinerState(clock);
    listener = RoundListener.all(List.of(state, output, log, creditLog, new PriceLog()));
    NodeLog nodeLog =
        new NodeLog(network.access().nodes().size() > 1, !settings.network().isDevnet());
    List.of(state, log, creditLog, nodeLog).forEach(nodes::addListener);

    String title = settings.miner().id() + " on " + settings.network().name();
    MonitoringServer.Displays displays =
        server.watch(title, hashPower.counter(), state::stall, clock);
    metrics = new RoundMetrics(displays.metrics(), state, nodes, network::feeds);
    displays.dashboard().add(new RoundStatus(state, nodes, network::feeds, clock));
    hashPower.showIn(displays);
  }

  RoundListener listener() {
    return listener;
  }

  void serveGoApi(Settings settings, MonitoringServer server, Closer closer) {
    // A connection of its own, so that a long report never holds up the round.
    Reports reports = new Reports(closer.register(Stores.blocksToRead(settings)));
    server.post(
        "/v1",
        new GoApi(
            reports,
            settings.network().rules().recordChain(),
            () -> state.reading().map(reading -> reading.clock().height() - 1)));
  }

  /** The balance at start-up, before the round has read one. */
  void onFirstBalance(long credits) {
    state.onCredits(credits);
  }

  void onSettings(SubmissionPolicy policy, Settings settings) {
    creditLog.watch(policy, settings.credits().warnBlocks());
    metrics.countNewSources();
  }
}
