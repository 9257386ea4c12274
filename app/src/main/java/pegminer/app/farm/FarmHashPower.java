package pegminer.app.farm;

import java.io.IOException;
import java.time.Duration;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import pegminer.app.hashing.HashPower;
import pegminer.app.monitoring.Metrics;
import pegminer.app.monitoring.Metrics.Series;
import pegminer.app.monitoring.MonitoringServer;
import pegminer.app.monitoring.Problem;
import pegminer.app.network.Endpoints;
import pegminer.app.process.Closer;
import pegminer.app.process.Host;
import pegminer.app.process.Summary;
import pegminer.app.settings.Settings;
import pegminer.app.storage.Tables;
import pegminer.console.input.Secret;
import pegminer.console.input.UsageException;
import pegminer.grader.ProofOfWork;
import pegminer.lxrhash.LxrHash;
import pegminer.lxrhash.TableSpec;
import pegminer.miner.farm.Coordinator;
import pegminer.miner.farm.DropReason;
import pegminer.miner.farm.NatsChannel;
import pegminer.miner.farm.WorkerStats;
import pegminer.miner.search.HashCounter;
import pegminer.miner.search.NonceSearch;
import pegminer.text.Figures;
import tools.jackson.databind.node.ArrayNode;

/** A farm's workers, through a coordinator. */
public final class FarmHashPower implements HashPower {
  /** More would swell the page and the metrics without end. */
  private static final int MOST_SHOWN = 100;

  private final NatsChannel.Access access;
  private final NatsChannel broker;
  private final LxrHash hash;
  private final Coordinator coordinator;
  private final InstantSource clock;

  public FarmHashPower(Settings settings, Host host, MonitoringServer monitoring, Closer closer)
      throws IOException, InterruptedException {
    this.access = access(settings);
    TableSpec spec = settings.network.table();
    this.hash = new LxrHash(Tables.open(spec, settings, host));
    this.clock = host.elapsedClock();
    monitoring.waitFor("the NATS server of " + access);
    this.broker = closer.register(connect(access));
    this.coordinator =
        closer.register(
            new Coordinator(broker, new ProofOfWork(hash), spec.bits(), host.elapsedClock()));
    coordinator.begin();
  }

  public static NatsChannel.Access access(Settings settings) {
    Settings.FarmSection farm = settings.farm;
    return new NatsChannel.Access(
        farm.urls,
        farm.name,
        farm.user,
        farm.password.map(Secret::reveal),
        farm.certificate.map(file -> Endpoints.trusting(file, "farm.tls_cert")));
  }

  public static NatsChannel connect(NatsChannel.Access access)
      throws IOException, InterruptedException {
    try {
      return NatsChannel.connect(access);
    } catch (NatsChannel.RefusedException e) {
      throw new UsageException(String.valueOf(e.getMessage()));
    }
  }

  @Override
  public LxrHash hash() {
    return hash;
  }

  @Override
  public NonceSearch nonceSearch() {
    return coordinator;
  }

  @Override
  public HashCounter counter() {
    return coordinator;
  }

  @Override
  public void adjust(Settings settings) {}

  @Override
  public CompletableFuture<?> failure() {
    return CompletableFuture.anyOf(coordinator.replaced(), broker.lost());
  }

  @Override
  public Optional<String> stall(Optional<Duration> blockLength) {
    if (!broker.isConnected()) {
      return Optional.of("the NATS server of " + access + " is gone; start it again");
    }
    Duration silence = Duration.between(coordinator.lastHadWorkers(), clock.instant());
    return blockLength
        .filter(length -> silence.compareTo(length.multipliedBy(2)) > 0)
        .map(
            _ ->
                "no worker has hashed for "
                    + Figures.age(silence)
                    + "; start one with: pegminer farm worker");
  }

  @Override
  public void describeIn(Summary summary) {
    summary.line("table", Tables.describe(hash.table().spec()) + ", only to check finds");
    summary.line("farm", access.toString());
  }

  @Override
  public void showIn(MonitoringServer.Displays displays) {
    Metrics metrics = displays.metrics();
    metrics.gauge(
        "pegminer.farm.workers",
        "Workers that have reported lately",
        () -> coordinator.workers().size());
    metrics.gauge(
        "pegminer.farm.proven.hashrate",
        "Hashes a second that all workers' finds prove",
        () -> coordinator.workers().stream().mapToDouble(WorkerStats::proven).sum());
    metrics.gauges(
        "pegminer.farm.worker.claimed.hashrate",
        "Hashes a second that the worker claims",
        "worker",
        () -> series(WorkerStats::claimed));
    metrics.gauges(
        "pegminer.farm.worker.proven.hashrate",
        "Hashes a second that the worker's finds prove",
        "worker",
        () -> series(WorkerStats::proven));
    metrics.counter(
        "pegminer.farm.reports", "Messages from workers", () -> (double) coordinator.reports());
    for (DropReason reason : DropReason.values()) {
      metrics.counter(
          "pegminer.farm.dropped",
          "Messages and finds that were passed over",
          () -> (double) coordinator.dropped(reason),
          "reason",
          reason.toString());
    }
    displays
        .dashboard()
        .add(
            status -> {
              if (coordinator.workers().stream().noneMatch(worker -> worker.claimed() > 0)) {
                new Problem("no worker is hashing", "start one with: pegminer farm worker")
                    .addTo(status);
              }
              ArrayNode workers = status.putArray("workers");
              shown()
                  .forEach(
                      w ->
                          workers
                              .addObject()
                              .put("name", w.name())
                              .put("claimed", w.claimed())
                              .put("proven", w.proven())
                              .put(
                                  "last_report",
                                  Figures.age(Duration.between(w.lastReport(), clock.instant())))
                              .put("finds", w.finds())
                              .put("false_finds", w.falseFinds()));
            });
  }

  private List<Series> series(ToDoubleFunction<WorkerStats> value) {
    return shown().map(worker -> new Series(worker.name(), value.applyAsDouble(worker))).toList();
  }

  private Stream<WorkerStats> shown() {
    return coordinator.workers().stream().limit(MOST_SHOWN);
  }
}
