package pegminer.app.wiring;

import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import pegminer.app.explorer.Explorer;
import pegminer.app.explorer.GoApi;
import pegminer.app.hashing.HashPower;
import pegminer.app.mining.MinerState;
import pegminer.app.mining.PriceLog;
import pegminer.app.mining.RoundLog;
import pegminer.app.mining.RoundMetrics;
import pegminer.app.mining.RoundProblems;
import pegminer.app.mining.RoundStatus;
import pegminer.app.monitoring.HashrateMeter;
import pegminer.app.monitoring.MonitoringServer;
import pegminer.app.network.NodeLog;
import pegminer.app.process.Closer;
import pegminer.app.report.Reports;
import pegminer.app.settings.Settings;
import pegminer.app.spending.CreditLog;
import pegminer.app.storage.Stores;
import pegminer.factom.FactoidAddress;
import pegminer.grader.Difficulty;
import pegminer.miner.money.Credits;
import pegminer.miner.nodes.NodePool;
import pegminer.miner.round.RoundListener;
import pegminer.miner.search.PauseSwitch;
import pegminer.miner.submit.SubmissionPolicy;

/** All that watches a round: the output, the log, the metrics, the dashboard and the API. */
final class RoundObservers {
  private final MinerState state;
  private final CreditLog creditLog = new CreditLog();
  private final RoundListener listener;
  private final RoundMetrics metrics;
  private final Supplier<FactoidAddress> payout;
  private final HashrateMeter meter;
  private final MonitoringServer.Pages pages;

  RoundObservers(
      Settings settings,
      NetworkConnection network,
      HashPower hashPower,
      MonitoringServer server,
      RoundListener output,
      PauseSwitch pause,
      InstantSource clock) {
    payout = () -> network.access().payout();
    NodePool nodes = network.nodes();
    RoundLog log = new RoundLog();
    state = new MinerState(record -> record.opr().address().equals(payout.get().toString()), clock);
    pause.onChange(state::onPauseOrResume);
    listener = RoundListener.all(List.of(state, output, log, creditLog, new PriceLog()));
    NodeLog nodeLog =
        new NodeLog(network.access().nodes().size() > 1, !settings.network.isDevnet());
    List.of(state, log, creditLog, nodeLog).forEach(nodes::addListener);

    String title = settings.miner.id + " on " + settings.network.name;
    MonitoringServer.Displays displays =
        server.watch(
            title,
            hashPower.counter(),
            () ->
                state
                    .stall()
                    .or(() -> hashPower.stall(state.reading().map(r -> r.clock().blockLength()))),
            pause,
            clock);
    meter = displays.meter();
    pages = new MonitoringServer.Pages(displays.metrics(), displays.dashboard());
    metrics = new RoundMetrics(displays.metrics(), meter, state, nodes, network::feeds);
    displays.dashboard().add(new RoundStatus(state, nodes, meter, payout, network::feeds, clock));
    displays.dashboard().add(new RoundProblems(state, nodes, creditLog));
    hashPower.showIn(displays);
  }

  RoundListener listener() {
    return listener;
  }

  MonitoringServer.Pages pages() {
    return pages;
  }

  CreditLog creditLog() {
    return creditLog;
  }

  HashrateMeter meter() {
    return meter;
  }

  String progress(Optional<Difficulty> best) {
    return state.progress(best);
  }

  void serveReports(Settings settings, MonitoringServer server, Closer closer) {
    // Connections of their own, so that a long report never holds up the round.
    Reports reports = new Reports(closer.register(Stores.blocksToRead(settings)));
    server.serve(
        new Explorer(new Reports(closer.register(Stores.blocksToRead(settings))), payout)::serveOn);
    server.post(
        "/v1",
        new GoApi(
            reports,
            settings.network.rules().recordChain(),
            () -> state.reading().map(reading -> reading.clock().height() - 1)));
  }

  /** The balance at start-up, before the round has read one. */
  void onFirstBalance(long credits) {
    state.onCredits(new Credits(credits));
  }

  void onSettings(SubmissionPolicy policy, int stakingKeys, Settings settings) {
    creditLog.watch(
        new SubmissionPolicy(
            policy.recordsPerBlock() + stakingKeys, policy.cutoff(), policy.dailyCap()),
        settings.credits.warnBlocks);
    metrics.countNewSources();
  }
}
