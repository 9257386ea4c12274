package pegminer.app.farm;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import pegminer.app.hashing.HashPower;
import pegminer.app.monitoring.Metrics;
import pegminer.app.monitoring.Monitored;
import pegminer.app.process.Problem;
import pegminer.app.process.Runner;
import pegminer.app.process.Summary;
import pegminer.app.storage.Tables;
import pegminer.app.text.JsonLines;
import pegminer.grader.ProofOfWork;
import pegminer.lxrhash.LxrHash;
import pegminer.miner.farm.Coordinator;
import pegminer.miner.farm.DropReason;
import pegminer.miner.farm.NatsChannel;
import pegminer.miner.farm.WorkerStats;
import pegminer.miner.search.HashCounter;
import pegminer.miner.search.NonceSearch;
import pegminer.text.Figures;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** A farm's workers, through a coordinator. */
public final class FarmHashPower implements HashPower, Monitored {
  /** More would swell the page and the metrics without end. */
  private static final int MOST_SHOWN = 100;

  private final Runner run;
  private final Broker broker;
  private LxrHash hash;
  private NatsChannel channel;
  private Coordinator coordinator;
  private volatile String awaited = "the table";

  public FarmHashPower(Runner run) {
    this.run = run;
    this.broker = new Broker(run);
  }

  @Override
  public void prepare() throws IOException, InterruptedException {
    hash = Tables.hash(run.settings(), run.host());
    awaited = "the NATS server of " + broker;
    channel = broker.connect();
    coordinator =
        new Coordinator(
            channel,
            new ProofOfWork(hash),
            hash.table().spec().bits(),
            run.host().wallClock().instant(),
            run.clock());
    while (!coordinator.tick()) {
      Thread.sleep(Coordinator.TICK);
    }
    // From now on, or another coordinator would think the farm free.
    run.threads().every("farm-clock", Coordinator.TICK, coordinator::tick);
    run.threads()
        .every("farm-rehash", Duration.ZERO, () -> coordinator.rehashNext(Coordinator.TICK));
  }

  @Override
  public String awaits() {
    return awaited;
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
  public Stream<Problem> problems() {
    return coordinator.workers().stream().anyMatch(worker -> worker.claimed() > 0)
        ? Stream.empty()
        : Stream.of(
            Problem.Kind.NO_WORKERS.of(
                "no worker is hashing", "start one with: pegminer farm worker"));
  }

  @Override
  public Optional<String> stall(Optional<Duration> blockLength) {
    if (!channel.isConnected()) {
      return Optional.of("the NATS server of " + broker + " is gone; start it again");
    }
    Duration silence = Duration.between(coordinator.lastHadWorkers(), run.clock().instant());
    return blockLength
        .filter(length -> silence.compareTo(length.multipliedBy(2)) > 0)
        .map(
            _ ->
                "no worker has hashed for "
                    + Figures.age(silence)
                    + "; start one with: pegminer farm worker");
  }

  @Override
  public void describe(Summary summary) {
    summary.line("table", Tables.describe(hash.table().spec()) + ", only to check finds");
    summary.line("farm", broker.toString());
  }

  @Override
  public void addMetrics(Metrics metrics) {
    metrics.gauge(
        "pegminer.farm.workers",
        "Workers that have reported lately",
        () -> coordinator.workers().size());
    metrics.gauge(
        "pegminer.farm.proven.hashrate",
        "Hashes a second that all workers' finds prove",
        () -> coordinator.workers().stream().mapToDouble(WorkerStats::proven).sum());
    metrics
        .by("worker", this::shown, WorkerStats::name)
        .gauge(
            "pegminer.farm.worker.claimed.hashrate",
            "Hashes a second that the worker claims",
            WorkerStats::claimed)
        .gauge(
            "pegminer.farm.worker.proven.hashrate",
            "Hashes a second that the worker's finds prove",
            WorkerStats::proven);
    metrics.counter("pegminer.farm.reports", "Messages from workers", coordinator::reports);
    metrics
        .by("reason", List.of(DropReason.values()))
        .counter(
            "pegminer.farm.dropped",
            "Messages and finds that were passed over",
            coordinator::dropped);
  }

  @Override
  public void addStatus(ObjectNode status) {
    ArrayNode workers = status.putArray("workers");
    for (WorkerStats worker : shown()) {
      String silence = Figures.age(Duration.between(worker.lastReport(), run.clock().instant()));
      workers.add(JsonLines.of(worker).asObject().put("last_report", silence));
    }
  }

  private List<WorkerStats> shown() {
    return coordinator.workers().stream().limit(MOST_SHOWN).toList();
  }
}
