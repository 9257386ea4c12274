package pegminer.extras.p2p;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import okio.Buffer;
import okio.ByteString;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pegminer.factom.Entry;
import pegminer.factom.Hash;

class LightPeerTest {
  private final List<ScriptedNode> nodes = new ArrayList<>();
  private volatile Instant now = Instant.parse("2026-01-01T00:00:00Z");
  private LightPeer peer;

  @AfterEach
  void close() throws IOException {
    peer.close();
    for (ScriptedNode node : nodes) {
      node.close();
    }
  }

  @Test
  void pingsAndIsPinged() throws IOException {
    ScriptedNode node = join(0, 1).getFirst();
    now = now.plusSeconds(15);
    peer.keepUp();
    node.next(Parcel.Type.PING);
    now = now.plusMillis(30);
    node.send(Parcel.PONG);
    node.ping();
    assertThat(peer.peers().getFirst().ping()).contains(Duration.ofMillis(30));
  }

  @Test
  void hearsEachMessageOnceAndNeverItsOwn() throws Exception {
    join(0, 2);
    peer.sendToAll(message(0));
    for (ScriptedNode node : nodes) {
      node.send(message(0));
      node.send(message(1));
      node.ping();
    }
    assertThat(peer.receive(Duration.ZERO))
        .contains(new LightPeer.Received(nodes.getFirst().address(), message(1)));
    assertThat(peer.receive(Duration.ZERO)).isEmpty();
  }

  @Test
  void aRevealAtAnotherTimeIsTheSameReveal() throws Exception {
    ScriptedNode node = join(0, 1).getFirst();
    Entry entry = new Entry(Hash.ZERO, List.of(), ByteString.EMPTY);
    node.send(new Message.Reveal(entry, now));
    node.send(new Message.Reveal(entry, now.plusSeconds(3)));
    node.ping();
    assertThat(peer.receive(Duration.ZERO)).isPresent();
    assertThat(peer.receive(Duration.ZERO)).isEmpty();
  }

  @Test
  void anUnreadQueueDropsItsOldest() throws Exception {
    ScriptedNode node = join(0, 1).getFirst();
    for (int i = 0; i < 1_030; i++) {
      node.send(message(i));
    }
    node.ping();
    assertThat(peer.dropped()).isEqualTo(6);
    assertThat(peer.receive(Duration.ZERO).orElseThrow().message()).isEqualTo(message(6));
  }

  @Test
  void sendsToOneToSomeOrToAll() throws IOException {
    join(1, 10);
    now = now.plusSeconds(2);
    assertThat(peer.sendTo(nodes.getLast().address(), message(1))).isTrue();
    assertThat(peer.sendTo(new PeerAddress("127.0.0.1", 1), message(1))).isFalse();
    assertThat(peer.sendToSome(message(2))).isEqualTo(9);
    assertThat(peer.sendToAll(message(3))).isEqualTo(11);
    List<List<Message>> heard = new ArrayList<>();
    for (ScriptedNode node : nodes) {
      heard.add(new ArrayList<>());
      for (Message next = node.nextMessage(); !next.equals(message(3)); next = node.nextMessage()) {
        heard.getLast().add(next);
      }
    }
    assertThat(heard.getFirst()).as("the special peer").containsExactly(message(2));
    assertThat(heard).filteredOn(some -> some.contains(message(2))).hasSize(9);
    assertThat(heard)
        .filteredOn(some -> some.contains(message(1)))
        .containsExactly(heard.getLast());
  }

  @Test
  void holdsMessagesUntilTheNodeWouldRelayThem() throws IOException {
    ScriptedNode node = join(0, 1).getFirst();
    now = now.plusMillis(1_999);
    peer.sendToAll(message(1));
    assertThat(node.queued()).doesNotContain(Parcel.Type.MESSAGE);
    now = now.plusMillis(1);
    peer.keepUp();
    assertThat(node.nextMessage()).isEqualTo(message(1));
  }

  @Test
  void sharesItsOtherPeers() throws IOException {
    join(0, 2);
    nodes.getFirst().send(Parcel.PEER_REQUEST);
    assertThat(Protocol11.readShare(nodes.getFirst().next(Parcel.Type.PEER_SHARE)))
        .containsExactly(nodes.getLast().address());
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void callsASharedPeerOnlyIfToldToFollow(boolean follows) throws IOException {
    ScriptedNode given = node();
    ScriptedNode shared = node();
    start(List.of(), List.of(given), follows);
    given.accept();
    given.send(Protocol11.share(List.of(shared.address())));
    given.ping();
    peer.keepUp();
    if (follows) {
      shared.accept();
      shared.ping();
    }
    assertThat(peer.peers().getLast().address()).isEqualTo(shared.address());
    assertThat(peer.peers().getLast().connected()).isEqualTo(follows);
    // Any call would have timed out by now.
    now = now.plusSeconds(11);
    peer.keepUp();
    assertThat(peer.peers().getLast().problem()).isEmpty();
  }

  @Test
  void refusesAPeerOfAnotherNetwork() throws IOException {
    ScriptedNode node = node();
    start(List.of(), List.of(node), false);
    node.accept(Parcel.Type.HANDSHAKE, NetworkId.custom("other"), List.of());
    assertThat(awaitProblem(node.address())).isEqualTo("it is on another network");
  }

  @Test
  void hangsUpOnSilenceAndCallsAgain() throws IOException {
    ScriptedNode node = join(0, 1).getFirst();
    now = now.plusSeconds(61);
    peer.keepUp();
    assertThat(awaitProblem(node.address())).isEqualTo("it fell silent");
    now = now.plusSeconds(2);
    peer.keepUp();
    node.accept();
    node.ping();
    assertThat(peer.peers().getFirst().connected()).isTrue();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void givesUpOnAnyPeerButASpecialOne(boolean special) throws IOException {
    ScriptedNode node = node();
    start(special ? List.of(node) : List.of(), special ? List.of() : List.of(node), false);
    for (int call = 0; call < (special ? 8 : 5); call++) {
      assertThat(peer.isCutOff()).isFalse();
      node.accept(Parcel.Type.REJECTION, NetworkId.LOCAL, List.of());
      assertThat(awaitProblem(node.address())).isEqualTo("it is full");
      now = now.plusSeconds(64);
      peer.keepUp();
    }
    assertThat(peer.isCutOff()).isEqualTo(!special);
  }

  private List<ScriptedNode> join(int special, int others) throws IOException {
    for (int i = 0; i < special + others; i++) {
      node();
    }
    start(nodes.subList(0, special), nodes.subList(special, nodes.size()), false);
    for (ScriptedNode node : nodes) {
      node.accept();
      node.ping();
    }
    return nodes;
  }

  private void start(List<ScriptedNode> special, List<ScriptedNode> others, boolean follows) {
    peer =
        new LightPeer(
            new LightPeer.Plan(
                NetworkId.LOCAL,
                others.stream().map(ScriptedNode::address).toList(),
                special.stream().map(ScriptedNode::address).toList(),
                follows),
            () -> now);
    peer.keepUp();
  }

  private ScriptedNode node() throws IOException {
    nodes.add(new ScriptedNode());
    return nodes.getLast();
  }

  private String awaitProblem(PeerAddress address) {
    while (true) {
      Optional<String> problem =
          peer.peers().stream()
              .filter(status -> status.address().equals(address) && !status.connected())
              .flatMap(status -> status.problem().stream())
              .findFirst();
      if (problem.isPresent()) {
        return problem.get();
      }
      assertThat(Thread.currentThread().isInterrupted()).isFalse();
      Thread.onSpinWait();
    }
  }

  private static Message message(int number) {
    return new Message.Other(new Buffer().writeByte(99).writeInt(number).readByteString());
  }
}
