package pegminer.app.doctor;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import pegminer.app.network.EmbeddedDevnet;
import pegminer.app.network.Endpoints;
import pegminer.app.process.Host;
import pegminer.app.settings.Settings;
import pegminer.app.spending.Keys;
import pegminer.factom.CreditKey;
import pegminer.factom.rpc.FactomdClient;
import pegminer.factom.rpc.NodeException;
import pegminer.miner.nodes.NodePool;
import pegminer.miner.nodes.NodeProblem;
import pegminer.text.Figures;

/** Whether each node answers and is in step, and whether our clock agrees with it. */
final class NodeChecks {
  private static final Duration MOST_SKEW = Duration.ofMinutes(2);

  private final Settings settings;
  private final Host host;
  private final Consumer<Finding> findings;
  private Optional<FactomdClient> node = Optional.empty();

  NodeChecks(Settings settings, Host host, Consumer<Finding> findings) {
    this.settings = settings;
    this.host = host;
    this.findings = findings;
  }

  /** After {@link #nodes}: the first that is sound, or else the first that answers. */
  Optional<FactomdClient> best() {
    return node;
  }

  void devnet() {
    EmbeddedDevnet.requireNoOtherNode(settings);
    Keys.payer(settings, "mining", Optional.of(CreditKey.random()));
    findings.accept(
        Finding.ok("node", "the embedded devnet, which brings its own chains, credits and clock"));
  }

  void nodes() {
    NodePool pool =
        new NodePool(
            Endpoints.all(settings.factomd),
            settings.network.rules(),
            Optional.empty(),
            host.elapsedClock());
    pool.poll();
    List<NodePool.NodeStatus> statuses = pool.statuses();
    boolean anySound = statuses.stream().anyMatch(status -> status.problem().isEmpty());
    for (NodePool.NodeStatus status : statuses) {
      Optional<NodeProblem> problem = status.problem();
      if (node.isEmpty()
          && (anySound
              ? problem.isEmpty()
              : problem.get().kind() != NodeProblem.Kind.UNREACHABLE)) {
        node = Optional.of(status.node().client());
      }
      findings.accept(
          problem
              .map(
                  t ->
                      new Finding(
                          "node",
                          anySound ? Finding.Status.WARN : Finding.Status.FAIL,
                          t.text(),
                          Optional.of(t.kind().cure())))
              .orElse(Finding.ok("node", status.node().name() + " is in step")));
    }
  }

  void clock() throws NodeException {
    if (node.isPresent()) {
      Duration skew =
          Duration.between(node.get().clock().nodeTime(), host.wallClock().instant()).abs();
      String detail = "ours is " + Figures.age(skew) + " from the node's";
      findings.accept(
          skew.compareTo(MOST_SKEW) <= 0
              ? Finding.ok("clock", detail)
              : Finding.warn("clock", detail, "turn on NTP on both machines"));
    }
  }
}
