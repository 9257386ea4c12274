package pegminer.app.doctor;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import pegminer.app.network.EmbeddedDevnet;
import pegminer.app.network.Endpoints;
import pegminer.app.process.Host;
import pegminer.app.settings.Settings;
import pegminer.app.spending.Keys;
import pegminer.factom.CreditKey;
import pegminer.factom.rpc.Endpoint;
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
  private final Findings findings;
  private Optional<FactomdClient> node = Optional.empty();

  NodeChecks(Settings settings, Host host, Findings findings) {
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
    findings.ok("node", "the embedded devnet, which brings its own chains, credits and clock");
  }

  void nodes() {
    List<Endpoint> endpoints = Endpoints.all(settings.factomd);
    NodePool pool =
        new NodePool(endpoints, settings.network.rules(), Optional.empty(), host.elapsedClock());
    pool.poll();
    List<NodePool.NodeStatus> statuses = pool.statuses();
    boolean anySound = statuses.stream().anyMatch(status -> status.problem().isEmpty());
    for (NodePool.NodeStatus status : statuses) {
      Optional<NodeProblem> problem = status.problem();
      boolean answers = problem.filter(it -> it.kind() == NodeProblem.Kind.UNREACHABLE).isEmpty();
      if (node.isEmpty() && (anySound ? problem.isEmpty() : answers)) {
        node = Optional.of(status.node().client());
      }
      problem.ifPresentOrElse(
          it -> findings.add(!anySound, "node", it.text(), it.kind().cure()),
          () -> findings.ok("node", status.node().name() + " is in step"));
    }
  }

  void clock() throws NodeException {
    if (node.isPresent()) {
      Duration skew =
          Duration.between(node.get().clock().nodeTime(), host.wallClock().instant()).abs();
      String detail = "ours is " + Figures.age(skew) + " from the node's";
      if (skew.compareTo(MOST_SKEW) <= 0) {
        findings.ok("clock", detail);
      } else {
        findings.warn("clock", detail, "turn on NTP on both machines");
      }
    }
  }
}
