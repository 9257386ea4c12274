package pegminer.miner.nodes;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import pegminer.factom.Hash;
import pegminer.factom.rpc.BlockClock;
import pegminer.factom.rpc.Endpoint;
import pegminer.factom.rpc.HeightMonitor;
import pegminer.factom.rpc.NodeException;
import pegminer.grader.Network;
import pegminer.miner.nodes.NodeProblem.Kind;

/** Watches every node, and gives each call to the first that is sound. */
public final class NodePool {
  private static final int TRIES = 3;

  private final List<Node> nodes;
  private final List<HeightMonitor> monitors;
  private final List<NodeListener> listeners = new CopyOnWriteArrayList<>();
  private final Map<Node, Optional<Kind>> announced = new HashMap<>();

  /** Queued under the lock to keep their order, and told outside it by one thread at a time. */
  private final Queue<Consumer<NodeListener>> untold = new ConcurrentLinkedQueue<>();

  private final AtomicBoolean telling = new AtomicBoolean();
  private final NetworkIdentity identity;
  private final InstantSource clock;
  private @Nullable Node inUse;

  /** Work for one node. A {@link NodeException} hands it to the next, so it must bear repeating. */
  @FunctionalInterface
  public interface NodeTask<T> {
    T on(Node node) throws IOException;
  }

  /** A node, and why it is set aside if it is. */
  public record NodeStatus(Node node, Optional<NodeProblem> problem) {}

  /** {@code followed} is the network of the last run, if there was one. */
  public NodePool(
      List<Endpoint> endpoints, Network rules, Optional<Hash> followed, InstantSource clock) {
    this.nodes = endpoints.stream().map(endpoint -> new Node(endpoint, rules, clock)).toList();
    this.monitors = nodes.stream().map(this::monitor).toList();
    this.identity = new NetworkIdentity(followed);
    this.clock = clock;
  }

  public void addListener(NodeListener listener) {
    listeners.add(listener);
  }

  /** Asks each node once, in turn, and returns how long to wait before doing so again. */
  public Duration poll() {
    return Collections.min(monitors.stream().map(HeightMonitor::poll).toList());
  }

  /** Each is to be polled on its own thread, so that a node that hangs holds up no other. */
  public List<HeightMonitor> monitors() {
    return monitors;
  }

  /** In the order of the settings. */
  public synchronized List<NodeStatus> statuses() {
    return nodes.stream().map(node -> new NodeStatus(node, judge(node))).toList();
  }

  /** Reads history, which a node that is stalled or behind can serve too. */
  public <T> T read(NodeTask<T> task) throws IOException {
    return run(task, NodeProblem::allowsReading);
  }

  /** The best node that can be read from, by what is known now. It asks none. */
  public synchronized Optional<Node> answering() {
    return fit(NodeProblem::allowsReading).stream().findFirst();
  }

  /** Acts on the block being built. */
  public <T> T act(NodeTask<T> task) throws IOException {
    return run(task, NodeProblem::allowsSpending);
  }

  /** The node's clock, read again unless it was a moment ago. */
  public ClockReading freshReading(Node node) throws NodeException {
    Optional<ClockReading> recent =
        node.reading()
            .filter(
                r -> clock.instant().isBefore(r.at().plus(r.clock().minuteLength().dividedBy(50))));
    return recent.isPresent() ? recent.get() : refresh(node);
  }

  /** Throws unless money may be spent through the node, by its latest reading. */
  public void requireSound(Node node) throws NodeException {
    require(node, NodeProblem::allowsSpending);
  }

  /** Prefers the other nodes for a while. */
  public void penalise(Node node, String why) {
    node.countError();
    synchronized (this) {
      if (nodes.size() > 1 && node.recentFault().isEmpty()) {
        node.penalise(why);
        review();
      }
    }
    tellListeners();
  }

  private <T> T run(NodeTask<T> task, Predicate<NodeProblem> bearable) throws IOException {
    List<NodeException> failures = new ArrayList<>();
    List<Node> candidates = candidates(bearable);
    for (int tries = 0;
        tries < TRIES && !candidates.isEmpty() && !Thread.currentThread().isInterrupted();
        tries++) {
      List<Node> again = new ArrayList<>();
      for (Node node : candidates) {
        boolean begun = false;
        try {
          if (node.outage().isPresent() || judge(node).filter(bearable.negate()).isPresent()) {
            refresh(node);
          }
          require(node, bearable);
          begun = true;
          return task.on(node);
        } catch (NodeException e) {
          failures.add(e);
          if (begun) {
            penalise(node, String.valueOf(e.getMessage()));
          }
          if (begun && e instanceof NodeException.Unreachable) {
            again.add(node);
          }
        }
      }
      candidates = again;
    }
    throw failures.isEmpty()
        ? new InterruptedIOException("the miner is stopping")
        : failures.getFirst();
  }

  /**
   * Those that will do. Failing any, only the one heard last is asked again: a node that hangs
   * takes long to say no.
   */
  private synchronized List<Node> candidates(Predicate<NodeProblem> bearable) {
    List<Node> fit = fit(bearable);
    return fit.isEmpty()
        ? List.of(
            Collections.max(
                nodes,
                Comparator.comparing((Node node) -> !identity.isForeign(node))
                    .thenComparing(
                        node -> node.reading().map(ClockReading::at).orElse(Instant.MIN))))
        : fit;
  }

  private synchronized List<Node> fit(Predicate<NodeProblem> bearable) {
    return bestFirst().stream()
        .filter(node -> judge(node).filter(bearable.negate()).isEmpty())
        .toList();
  }

  private void require(Node node, Predicate<NodeProblem> bearable) throws NodeException {
    Optional<NodeProblem> problem = judge(node).filter(bearable.negate());
    if (problem.isPresent()) {
      throw new NodeException.Unreachable(problem.get().text(), null);
    }
  }

  private HeightMonitor monitor(Node node) {
    HeightMonitor monitor = new HeightMonitor(() -> announce(node, refresh(node)));
    monitor.addListener(
        new HeightMonitor.Listener() {
          @Override
          public void onStepBack(BlockClock before, BlockClock now) {
            untold.add(listener -> listener.onStepBack(node, before, now));
            tellListeners();
          }
        });
    return monitor;
  }

  private ClockReading refresh(Node node) throws NodeException {
    try {
      return node.read();
    } finally {
      review();
      tellListeners();
    }
  }

  private BlockClock announce(Node node, ClockReading reading) {
    synchronized (this) {
      if (node.equals(inUse) && reading.clock().minute() < BlockClock.MINUTES) {
        untold.add(listener -> listener.onReading(reading));
      }
    }
    tellListeners();
    return reading.clockByTicks();
  }

  private synchronized void review() {
    // A call that was interrupted says nothing of the node.
    if (Thread.currentThread().isInterrupted() || !nodes.stream().allMatch(Node::hasBeenAsked)) {
      return;
    }
    if (identity.review(nodes)) {
      untold.add(NodeListener::onReset);
    }
    for (Node node : nodes) {
      Optional<NodeProblem> problem = judge(node);
      Optional<Kind> kind = problem.map(NodeProblem::kind);
      if (!kind.equals(announced.getOrDefault(node, Optional.empty()))) {
        announced.put(node, kind);
        untold.add(
            listener ->
                problem.ifPresentOrElse(
                    t -> listener.onProblem(node, t), () -> listener.onSound(node)));
      }
    }
    Node best = bestFirst().getFirst();
    // A stalled network's readings still tell the search that its block has not ended.
    boolean usable = judge(best).filter(t -> t.kind().compareTo(Kind.STALLED) > 0).isEmpty();
    if (usable && inUse != null && !best.equals(inUse)) {
      untold.add(listener -> listener.onSwitch(best));
    }
    inUse = usable ? best : null;
  }

  private synchronized List<Node> bestFirst() {
    return statuses().stream()
        .sorted(
            Comparator.comparing((NodeStatus s) -> s.problem().isPresent())
                .thenComparing(s -> s.problem().map(NodeProblem::kind).orElse(Kind.FAULTY)))
        .map(NodeStatus::node)
        .toList();
  }

  private synchronized Optional<NodeProblem> judge(Node node) {
    return identity.isForeign(node)
        ? node.problem(
            Kind.FOREIGN,
            "is on another network: its first block is not ours; to follow it, start once with it alone in factomd.urls")
        : node.problem().or(() -> behindOthers(node)).or(node::recentFault);
  }

  private Optional<NodeProblem> behindOthers(Node node) {
    ClockReading own = node.reading().orElseThrow();
    return nodes.stream()
        .filter(other -> !identity.isForeign(other) && other.problem().isEmpty())
        .flatMap(other -> other.reading().stream())
        .filter(
            ahead ->
                ahead.place() > own.place() && own.lagBehind(ahead).compareTo(node.tolerance()) > 0)
        .findFirst()
        .flatMap(
            ahead ->
                node.problem(
                    Kind.BEHIND,
                    "is behind: it is at " + place(own) + " and another node at " + place(ahead)));
  }

  private static String place(ClockReading reading) {
    return "block " + reading.clock().height() + " minute " + reading.clock().minute();
  }

  /** While one thread is telling, others leave their news to it, and never wait. */
  private void tellListeners() {
    while (!untold.isEmpty() && telling.compareAndSet(false, true)) {
      try {
        Optional.ofNullable(untold.poll()).ifPresent(listeners::forEach);
      } finally {
        telling.set(false);
      }
    }
  }
}
