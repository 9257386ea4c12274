package pegminer.extras.p2p;

import java.io.IOException;
import java.net.ProtocolException;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import java.util.stream.Stream;
import okio.ByteString;
import pegminer.extras.p2p.PeerStatus.Origin;

/**
 * A member of factomd's network that only makes calls: it holds no blocks, and relays nothing.
 * Messages for a peer wait until it has been connected for two seconds. Safe to share between
 * threads.
 */
public final class LightPeer implements AutoCloseable {
  private static final int MOST_KNOWN = 1_000;
  private static final int MOST_CALLS = 32;
  private static final int MOST_UNREAD = 1_024;
  private static final int FANOUT = 8;
  private static final int SHARE_SIZE = 3;
  private static final Duration UPKEEP = Duration.ofMillis(250);

  private final Plan plan;
  private final InstantSource clock;
  private final Random random = new Random();
  private final long instance = random.nextLong();
  private final Map<PeerAddress, Peer> peers = new LinkedHashMap<>();
  private final RecentMessages recent = new RecentMessages();
  private final AtomicLong dropped = new AtomicLong();
  private final DroppingQueue<Received> unread = new DroppingQueue<>(MOST_UNREAD, dropped);
  private final Thread upkeep = Thread.ofVirtual().name("peers").unstarted(this::keepUpForEver);
  private boolean closed;

  /**
   * Whom to call. There is no seed and no default.
   *
   * @param followsShared whether to call the addresses that peers tell of, whatever they are
   */
  public record Plan(
      NetworkId network,
      List<PeerAddress> peers,
      List<PeerAddress> specialPeers,
      boolean followsShared) {
    public Plan {
      peers = List.copyOf(peers);
      specialPeers = List.copyOf(specialPeers);
    }
  }

  /** A message, and the first peer that it came from. */
  public record Received(PeerAddress from, Message message) {}

  /** It calls nobody until it is told to keep up. */
  LightPeer(Plan plan, InstantSource clock) {
    this.plan = plan;
    this.clock = clock;
    plan.specialPeers().forEach(address -> peers.put(address, new Peer(address, Origin.SPECIAL)));
    plan.peers().forEach(address -> peers.putIfAbsent(address, new Peer(address, Origin.GIVEN)));
  }

  /** Returns at once, and makes its calls in the background. */
  public static LightPeer join(Plan plan, InstantSource clock) {
    LightPeer peer = new LightPeer(plan, clock);
    peer.upkeep.start();
    return peer;
  }

  /** The next message that has not been heard before. Empty if none comes in time. */
  public Optional<Received> receive(Duration patience) throws InterruptedException {
    return unread.poll(patience);
  }

  /** Queues the message for one peer. Returns whether that peer is connected. */
  public synchronized boolean sendTo(PeerAddress address, Message message) {
    return send(message, connected().filter(peer -> peer.address.equals(address))) > 0;
  }

  /**
   * Queues it for the special peers and eight of the others, who pass it on. Returns for how many.
   */
  public synchronized int sendToSome(Message message) {
    return send(
        message,
        Stream.concat(
            connected().filter(peer -> peer.origin == Origin.SPECIAL),
            pick(FANOUT, peer -> peer.origin != Origin.SPECIAL)));
  }

  /** Queues it for every connected peer. Returns for how many. */
  public synchronized int sendToAll(Message message) {
    return send(message, connected());
  }

  /** Every known address, the given ones first. */
  public synchronized List<PeerStatus> peers() {
    return peers.values().stream().map(Peer::status).toList();
  }

  /** Whether no peer is connected, and none will be called again. */
  public synchronized boolean isCutOff() {
    return peers.values().stream()
        .filter(this::mayCall)
        .allMatch(peer -> peer.isGivenUp() && !peer.isInCall());
  }

  /** How many parcels and messages were lost to a full queue, in either direction. */
  public long dropped() {
    return dropped.get();
  }

  @Override
  public synchronized void close() {
    closed = true;
    upkeep.interrupt();
    peers.values().forEach(Peer::hangUp);
  }

  /** Makes the calls, pings and requests that are due. */
  synchronized void keepUp() {
    Instant now = clock.instant();
    long calls = peers.values().stream().filter(Peer::isInCall).count();
    for (Peer peer : peers.values()) {
      peer.keepUp(now);
      if (!closed
          && mayCall(peer)
          && peer.isDue(now)
          && (peer.origin != Origin.SHARED || calls < MOST_CALLS)) {
        Connection connection = new Connection(dropped);
        peer.called(connection, now);
        connection.dial(peer.address, plan.network(), instance, new Conversation(peer));
        calls++;
      }
    }
  }

  private void keepUpForEver() {
    try {
      while (true) {
        keepUp();
        Thread.sleep(UPKEEP);
      }
    } catch (InterruptedException _) {
      // Closed.
    }
  }

  private boolean mayCall(Peer peer) {
    return peer.origin != Origin.SHARED || plan.followsShared();
  }

  private Stream<Peer> connected() {
    return peers.values().stream().filter(Peer::isConnected);
  }

  private Stream<Peer> pick(int count, Predicate<Peer> among) {
    List<Peer> candidates = new ArrayList<>(connected().filter(among).toList());
    Collections.shuffle(candidates, random);
    return candidates.stream().limit(count);
  }

  private int send(Message message, Stream<Peer> to) {
    ByteString bytes = message.encode();
    if (bytes.size() > Protocol11.MOST_PAYLOAD_BYTES) {
      throw new IllegalArgumentException("a message holds at most 64 KiB");
    }
    recent.add(bytes);
    recent.addMeaning(message);
    List<Peer> receivers = to.toList();
    receivers.forEach(
        peer -> peer.sendMessage(new Parcel(Parcel.Type.MESSAGE, bytes), clock.instant()));
    return receivers.size();
  }

  private synchronized void greet(Peer peer, Handshake theirs) throws ProtocolException {
    if (!theirs.network().equals(plan.network())) {
      throw new ProtocolException("it is on another network");
    }
    if (theirs.type() == Parcel.Type.REJECTION) {
      learn(peer, theirs.alternatives());
      throw new ProtocolException("it is full");
    }
    Optional<Peer> same = connected().filter(other -> other.isNode(theirs.instance())).findFirst();
    if (same.isPresent()) {
      throw new ProtocolException("it is the same node as " + same.get().address);
    }
    peer.greeted(theirs.instance(), clock.instant());
  }

  private synchronized void answer(Peer peer, Parcel parcel) throws IOException {
    peer.heard(clock.instant());
    switch (parcel.type()) {
      case PING -> peer.send(Parcel.PONG);
      case PONG -> peer.answeredPing(clock.instant());
      case PEER_SHARE -> learn(peer, Protocol11.readShare(parcel));
      case PEER_REQUEST -> {
        List<PeerAddress> others =
            pick(SHARE_SIZE, other -> !other.equals(peer)).map(other -> other.address).toList();
        if (!others.isEmpty()) {
          peer.send(Protocol11.share(others));
        }
      }
      default -> {}
    }
  }

  private void learn(Peer from, List<PeerAddress> addresses) {
    from.toldOf(addresses);
    addresses.stream()
        .limit(Math.max(0, MOST_KNOWN - peers.size()))
        .forEach(address -> peers.putIfAbsent(address, new Peer(address, Origin.SHARED)));
  }

  private synchronized void end(Peer peer, String why) {
    peer.ended(why, clock.instant());
  }

  private final class Conversation implements Connection.Listener {
    private final Peer peer;

    Conversation(Peer peer) {
      this.peer = peer;
    }

    @Override
    public void greeted(Handshake theirs) throws IOException {
      greet(peer, theirs);
    }

    @Override
    public void received(Parcel parcel) throws IOException {
      answer(peer, parcel);
      boolean isMessage =
          parcel.type() == Parcel.Type.MESSAGE || parcel.type() == Parcel.Type.MESSAGE_PART;
      // Outside the lock, since decoding checks a signature.
      if (isMessage && recent.add(parcel.payload())) {
        Message message = Message.decode(parcel.payload());
        if (recent.addMeaning(message)) {
          unread.add(new Received(peer.address, message));
        }
      }
    }

    @Override
    public void ended(String why) {
      end(peer, why);
    }
  }
}
