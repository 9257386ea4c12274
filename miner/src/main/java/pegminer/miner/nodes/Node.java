package pegminer.miner.nodes;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import pegminer.factom.Hash;
import pegminer.factom.rpc.BlockClock;
import pegminer.factom.rpc.Endpoint;
import pegminer.factom.rpc.FactomdClient;
import pegminer.factom.rpc.NodeException;
import pegminer.grader.Network;
import pegminer.miner.nodes.NodeProblem.Kind;

/** One factomd, and what has been seen of it. Its monitor and the round both use it. */
public final class Node {
  /** Stands in for the length of a minute until the node has told it. */
  private static final Duration FIRST_GUESS = Duration.ofSeconds(30);

  private static final Duration LEAST_TOLERANCE = Duration.ofSeconds(1);

  private final String name;
  private final FactomdClient client;
  private final Network rules;
  private final InstantSource clock;
  private final Latency latency = new Latency();

  /** Kept apart, or the many quick reads between two blocks would hide that writes are slow. */
  private final Latency writeLatency = new Latency();

  private final MinuteTicks ticks = new MinuteTicks();
  private final AtomicLong errors = new AtomicLong();

  private volatile Optional<Observation> seen = Optional.empty();
  private volatile Optional<NodeException> outage = Optional.empty();
  private volatile Optional<Penalty> penalty = Optional.empty();

  /** One call to the node. */
  @FunctionalInterface
  public interface Request<T> {
    T to(FactomdClient client) throws NodeException;
  }

  private record Observation(ClockReading reading, ChainStatus chainStatus) {}

  private record Penalty(String why, Duration length, Instant until) {}

  Node(Endpoint endpoint, Network rules, InstantSource clock) {
    this.name = endpoint.toString();
    this.client = new FactomdClient(endpoint);
    this.rules = rules;
    this.clock = clock;
  }

  /** Its URL, without credentials. */
  public String name() {
    return name;
  }

  /** For calls that may rightly take long. */
  public FactomdClient client() {
    return client;
  }

  /** For calls that are worth nothing if they are late. */
  public FactomdClient impatientClient(Duration limit) {
    return client.within(Collections.min(List.of(limit, latency.patience(minute()))));
  }

  /** Makes a small call, whose time counts towards the node's latency. */
  public <T> T query(Request<T> request) throws NodeException {
    return timed(request, latency);
  }

  /** The same for a commit or a reveal. */
  public <T> T write(Request<T> request) throws NodeException {
    return timed(request, writeLatency);
  }

  /** Failed readings of its clock, and failed tasks. */
  public long errors() {
    return errors.get();
  }

  void countError() {
    errors.incrementAndGet();
  }

  public Duration latency() {
    // Only a write can show that writes are quick again, so their slowness must not forbid all.
    Duration writes = Collections.min(List.of(writeLatency.expected(), minute().dividedBy(4)));
    return Collections.max(List.of(latency.expected(), writes));
  }

  Optional<ClockReading> reading() {
    return seen.map(Observation::reading);
  }

  Optional<NodeException> outage() {
    return outage;
  }

  boolean hasBeenAsked() {
    return seen.isPresent() || outage.isPresent();
  }

  /** Its network, if it answers and has our chain. */
  Optional<Hash> network() {
    return seen.filter(
            s ->
                outage.isEmpty()
                    && s.chainStatus().hasChain()
                    && !s.chainStatus().network().equals(Hash.ZERO))
        .map(s -> s.chainStatus().network());
  }

  ClockReading read() throws NodeException {
    try {
      Instant asked = clock.instant();
      BlockClock now = query(FactomdClient::clock);
      Optional<ChainStatus> status =
          seen.filter(s -> stillHolds(s, now)).map(Observation::chainStatus);
      ChainStatus chainStatus =
          status.isPresent() ? status.get() : ChainStatus.of(this, now, rules.recordChain());
      return record(new ClockReading(now, asked, latency(), chainStatus.network()), chainStatus);
    } catch (NodeException e) {
      countError();
      outage = Optional.of(e);
      throw e;
    }
  }

  /** Sets it aside for a minute, and for twice as long each time running, up to a block. */
  void penalise(String why) {
    Instant now = clock.instant();
    Duration block = minute().multipliedBy(BlockClock.MINUTES);
    Duration length =
        penalty
            .filter(last -> now.isBefore(last.until().plus(block.multipliedBy(2))))
            .map(last -> Collections.min(List.of(block, last.length().multipliedBy(2))))
            .orElse(minute());
    penalty = Optional.of(new Penalty(why, length, now.plus(length)));
  }

  /** What is wrong with it by its own account, whatever the other nodes say. */
  Optional<NodeProblem> problem() {
    Optional<NodeException> failure = outage;
    Optional<Observation> last = seen;
    if (failure.isPresent() || last.isEmpty()) {
      String why = failure.map(Throwable::getMessage).orElse(name + " has not answered yet");
      return Optional.of(new NodeProblem(Kind.UNREACHABLE, why));
    }
    BlockClock now = last.get().reading().clock();
    ChainStatus chainStatus = last.get().chainStatus();
    if (now.savedHeight() < now.height() - 2) {
      return problem(
          Kind.BEHIND,
          "is behind: it has saved block %s and its leader is at %s"
              .formatted(now.savedHeight(), (now.height() - 1)));
    }
    if (chainStatus.isLoading(now)) {
      return problem(Kind.BEHIND, "is still loading, at block " + now.savedHeight());
    }
    if (chainStatus.lacksEntries(now)) {
      return problem(
          Kind.BEHIND,
          "is behind: it has saved block %s and has entries up to %s"
              .formatted(now.savedHeight(), chainStatus.entryHeight()));
    }
    if (rules.versionAt(now.height()).isEmpty()) {
      return problem(
          Kind.FOREIGN,
          "has not reached block %s, where %s starts; a private network needs network.activate_all = true"
              .formatted(rules.firstHeight(), rules.name()));
    }
    if (!chainStatus.hasChain()) {
      return problem(
          Kind.FOREIGN,
          "has no record chain "
              + rules.recordChain()
              + "; create it with `pegminer chains init`, or check network.name");
    }
    Instant due = last.get().reading().minuteBegan().plus(minute());
    return clock.instant().isAfter(due.plus(tolerance()))
        ? problem(
            Kind.STALLED, "has stalled in minute " + now.minute() + " of block " + now.height())
        : Optional.empty();
  }

  Optional<NodeProblem> problem(Kind kind, String predicate) {
    return Optional.of(new NodeProblem(kind, name + " " + predicate));
  }

  Optional<NodeProblem> recentFault() {
    return penalty
        .filter(p -> clock.instant().isBefore(p.until()))
        .map(p -> new NodeProblem(Kind.FAULTY, p.why()));
  }

  /** How late a minute may be. factomd itself calls half a minute a stall. */
  Duration tolerance() {
    return Collections.max(List.of(LEAST_TOLERANCE, minute().dividedBy(2))).plus(latency());
  }

  private <T> T timed(Request<T> request, Latency kind) throws NodeException {
    Instant asked = clock.instant();
    try {
      T answer = request.to(client.within(kind.patience(minute())));
      kind.answered(Duration.between(asked, clock.instant()));
      return answer;
    } catch (NodeException.Unreachable e) {
      kind.failed();
      throw e;
    }
  }

  private Duration minute() {
    return reading().map(reading -> reading.clock().minuteLength()).orElse(FIRST_GUESS);
  }

  /** Another node may have taken its place in an outage, and a reset shows as a step back. */
  private boolean stillHolds(Observation last, BlockClock now) {
    BlockClock before = last.reading().clock();

    return outage.isEmpty()
        && now.height() == before.height()
        && now.minute() >= before.minute()
        && ((last.chainStatus().isReady(before) && last.chainStatus().isReady(now))
            || (now.minute() == before.minute() && now.savedHeight() == before.savedHeight()));
  }

  private synchronized ClockReading record(ClockReading reading, ChainStatus chainStatus) {
    Optional<ClockReading> earlier = reading();
    if (earlier.isEmpty() || !reading.at().isBefore(earlier.get().at())) {
      // After an outage, the same minute may have begun again.
      ClockReading settled =
          earlier
              .filter(last -> outage.isEmpty() && last.place() == reading.place())
              .map(reading::after)
              .orElseGet(() -> reading.with(ticks.observe(reading)));
      seen = Optional.of(new Observation(settled, chainStatus));
    }
    outage = Optional.empty();
    return reading().orElseThrow();
  }
}
