package pegminer.extras.p2p;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import pegminer.extras.p2p.PeerStatus.Origin;

/** One address, and when to call, ping and ask it. Its network's lock guards it. */
final class Peer {
  private static final Duration HANDSHAKE_PATIENCE = Duration.ofSeconds(10);
  private static final Duration SILENCE_PATIENCE = Duration.ofSeconds(60);
  private static final Duration BETWEEN_PINGS = Duration.ofSeconds(15);

  /** factomd ignores a request that comes within five seconds of the last. */
  private static final Duration BETWEEN_REQUESTS = Duration.ofSeconds(6);

  /** factomd refuses a second call from one host within a second. */
  private static final Duration FIRST_PAUSE = Duration.ofSeconds(2);

  /**
   * factomd counts its peers once a second, and while it counts only one it relays nothing. It
   * would drop a second sending as a repeat.
   */
  private static final Duration UNTIL_COUNTED = Duration.ofSeconds(2);

  private static final int MOST_DOUBLINGS = 5;
  private static final int MOST_FAILURES = 5;
  private static final int MOST_SHARED = 256;

  final PeerAddress address;
  final Origin origin;
  private final Set<PeerAddress> shared = new TreeSet<>();
  private Optional<Connection> connection = Optional.empty();

  /** Present once the handshake is over. */
  private Optional<Long> instance = Optional.empty();

  private Optional<String> problem = Optional.empty();
  private Optional<Duration> ping = Optional.empty();
  private Optional<Instant> unansweredPing = Optional.empty();
  private int failures;
  private Instant nextCall = Instant.MIN;
  private Instant nextPing = Instant.MIN;
  private Instant nextRequest = Instant.MIN;
  private Instant deadline = Instant.MAX;
  private Instant counted = Instant.MAX;

  Peer(PeerAddress address, Origin origin) {
    this.address = address;
    this.origin = origin;
  }

  boolean isConnected() {
    return instance.isPresent();
  }

  boolean isInCall() {
    return connection.isPresent();
  }

  boolean isNode(long other) {
    return instance.equals(Optional.of(other));
  }

  boolean isGivenUp() {
    return origin != Origin.SPECIAL && failures >= MOST_FAILURES;
  }

  boolean isDue(Instant now) {
    return !isInCall() && !isGivenUp() && !now.isBefore(nextCall);
  }

  void called(Connection call, Instant now) {
    connection = Optional.of(call);
    problem = Optional.empty();
    deadline = now.plus(HANDSHAKE_PATIENCE);
  }

  void greeted(long theirInstance, Instant now) {
    instance = Optional.of(theirInstance);
    nextPing = now;
    nextRequest = now;
    counted = now.plus(UNTIL_COUNTED);
    heard(now);
    keepUp(now);
  }

  void heard(Instant now) {
    deadline = now.plus(SILENCE_PATIENCE);
  }

  /**
   * Only now does the call count as a success, so that a peer that greets and hangs up is not
   * called for ever.
   */
  void answeredPing(Instant now) {
    unansweredPing.ifPresent(sent -> ping = Optional.of(Duration.between(sent, now)));
    unansweredPing = Optional.empty();
    failures = 0;
  }

  void toldOf(List<PeerAddress> others) {
    others.stream().limit(MOST_SHARED - shared.size()).forEach(shared::add);
  }

  void ended(String why, Instant now) {
    connection = Optional.empty();
    instance = Optional.empty();
    ping = Optional.empty();
    problem = problem.or(() -> Optional.of(why));
    nextCall = now.plus(FIRST_PAUSE.multipliedBy(1L << Math.min(failures++, MOST_DOUBLINGS)));
  }

  void keepUp(Instant now) {
    if (isInCall() && now.isAfter(deadline)) {
      problem = Optional.of("it fell silent");
      hangUp();
    }
    if (isConnected() && !now.isBefore(counted)) {
      connection.ifPresent(Connection::sendHeld);
    }
    if (isConnected() && !now.isBefore(nextPing)) {
      send(Parcel.PING);
      unansweredPing = Optional.of(now);
      nextPing = now.plus(BETWEEN_PINGS);
    }
    if (isConnected() && !now.isBefore(nextRequest)) {
      send(Parcel.PEER_REQUEST);
      nextRequest = now.plus(BETWEEN_REQUESTS);
    }
  }

  void send(Parcel parcel) {
    connection.ifPresent(call -> call.send(parcel));
  }

  void sendMessage(Parcel parcel, Instant now) {
    connection.ifPresent(call -> call.hold(parcel));
    keepUp(now);
  }

  void hangUp() {
    connection.ifPresent(Connection::close);
  }

  PeerStatus status() {
    return new PeerStatus(address, origin, isConnected(), problem, ping, List.copyOf(shared));
  }
}
