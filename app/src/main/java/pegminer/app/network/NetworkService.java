package pegminer.app.network;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import pegminer.app.monitoring.Metrics;
import pegminer.app.monitoring.Monitored;
import pegminer.app.process.Problem;
import pegminer.app.process.Runner;
import pegminer.app.process.Summary;
import pegminer.app.settings.Settings;
import pegminer.app.storage.GradedStore;
import pegminer.app.text.JsonLines;
import pegminer.factom.Hash;
import pegminer.factom.rpc.BlockClock;
import pegminer.factom.rpc.Endpoint;
import pegminer.factom.rpc.HeightMonitor;
import pegminer.miner.nodes.ClockReading;
import pegminer.miner.nodes.Node;
import pegminer.miner.nodes.NodeListener;
import pegminer.miner.nodes.NodePool;
import pegminer.text.SafeText;
import tools.jackson.databind.node.ObjectNode;

/** The nodes that a miner or a staker works through, and where their chain is. */
public final class NetworkService implements Monitored, NodeListener {
  private final Runner run;
  private final Optional<DevnetAccess> devnet;
  private final Optional<GradedStore> store;
  private final Supplier<List<Endpoint>> configured;
  private NodePool nodes;
  private volatile Optional<ClockReading> reading = Optional.empty();

  private record NodeRow(String name, long latencyMs, Optional<String> trouble) {}

  /** The {@code store} remembers which network the last run followed. */
  public NetworkService(Runner run, Optional<DevnetAccess> devnet, Optional<GradedStore> store) {
    this.run = run;
    this.devnet = devnet;
    this.store = store;
    this.configured =
        run.liveSettings()
            .derive(settings -> devnet.isPresent() ? List.of() : Endpoints.all(settings.factomd));
  }

  @Override
  public void prepare() throws IOException {
    Optional<Hash> followed = store.isPresent() ? store.get().blocks().network() : Optional.empty();
    nodes = new NodePool(endpoints(), run.settings().network.rules(), followed, run.clock());
    nodes.addListener(this);
    nodes.addListener(new NodeLog(endpoints().size() > 1, !isEmbedded()));
    nodes.poll();
  }

  @Override
  public String awaits() {
    return "the nodes";
  }

  @Override
  public void describe(Summary summary) {
    Settings settings = run.settings();
    summary.line(
        "network",
        settings.network.name
            + (isEmbedded()
                ? " (embedded, "
                    + settings.devnet.blockLength.toSeconds()
                    + " s blocks, play money)"
                : "")
            + " at "
            + Endpoints.describe(endpoints()));
  }

  @Override
  public void start() {
    List<HeightMonitor> monitors = nodes.monitors();
    for (HeightMonitor monitor : monitors) {
      run.threads()
          .repeat("node-" + (monitors.indexOf(monitor) + 1), () -> Thread.sleep(monitor.poll()));
    }
  }

  public Optional<DevnetAccess> devnet() {
    return devnet;
  }

  public List<Endpoint> endpoints() {
    return devnet.map(DevnetAccess::nodes).orElseGet(configured);
  }

  /** A listener that is added before the start misses no reading. */
  public NodePool nodes() {
    return nodes;
  }

  /** The latest of the node in use. */
  public Optional<ClockReading> reading() {
    return reading;
  }

  public Optional<Duration> blockLength() {
    return reading.map(latest -> latest.clock().blockLength());
  }

  @Override
  public void onReading(ClockReading latest) {
    reading = Optional.of(latest);
  }

  @Override
  public Optional<String> progress() {
    return Optional.of(
        reading
            .map(r -> "block " + r.clock().height() + " minute " + r.clock().minute())
            .orElse("no node has answered"));
  }

  @Override
  public Stream<Problem> problems() {
    List<NodePool.NodeStatus> statuses = nodes.statuses();
    Problem.Kind kind =
        statuses.stream().allMatch(node -> node.problem().isPresent())
            ? Problem.Kind.NO_NODE
            : Problem.Kind.NODE_SET_ASIDE;
    return statuses.stream()
        .flatMap(node -> node.problem().stream())
        .map(problem -> kind.of(problem.text(), problem.kind().cure()));
  }

  /** A node is labelled by its place in the settings, since a URL's path may hold a key. */
  @Override
  public void addMetrics(Metrics metrics) {
    metrics.gaugeIfKnown(
        "pegminer.block.height",
        "The block being built",
        () -> reading.map(r -> r.clock().height()));
    metrics.gaugeIfKnown(
        "pegminer.block.phase",
        "The block's Factom minute, from 0 to 9",
        () -> reading.map(r -> r.clock().minute()));
    metrics.gaugeIfKnown(
        "pegminer.block.length.seconds",
        "How long a block takes",
        () -> blockLength().map(Duration::toSeconds));
    List<Node> all = nodes.statuses().stream().map(NodePool.NodeStatus::node).toList();
    metrics
        .by("node", nodes::statuses, status -> all.indexOf(status.node()) + 1)
        .gauge(
            "pegminer.node.up",
            "1 while the node is sound",
            status -> status.problem().isEmpty() ? 1 : 0)
        .gauge(
            "pegminer.node.latency.seconds",
            "What a call to the node is expected to take at worst",
            status -> (double) status.node().latency().toNanos() / 1e9)
        .counter(
            "pegminer.node.errors",
            "Calls to the node that failed",
            status -> status.node().errors());
  }

  @Override
  public void addStatus(ObjectNode status) {
    reading.ifPresent(latest -> addClock(latest, status.putObject("clock")));
    status.set("nodes", JsonLines.of(nodes.statuses().stream().map(NetworkService::row).toList()));
  }

  private static NodeRow row(NodePool.NodeStatus status) {
    Optional<String> trouble = status.problem().map(problem -> SafeText.of(problem.text()));
    return new NodeRow(status.node().name(), status.node().latency().toMillis(), trouble);
  }

  private void addClock(ClockReading latest, ObjectNode json) {
    BlockClock now = latest.clock();
    Duration intoMinute =
        now.intoMinute().plus(Duration.between(latest.at(), run.clock().instant()));
    double share = (double) intoMinute.toMillis() / (double) now.minuteLength().toMillis();
    json.put("height", now.height())
        .put("minute", now.minute())
        .put("minutes", now.minute() + Math.min(1, share))
        .put("block_seconds", now.blockLength().toSeconds());
  }

  private boolean isEmbedded() {
    return devnet.filter(EmbeddedDevnet.class::isInstance).isPresent();
  }
}
