package pegminer.extras.tools;

import static org.assertj.core.api.Assertions.assertThat;
import static pegminer.extras.support.Samples.utf8;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import okio.ByteString;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.parallel.Isolated;
import pegminer.extras.p2p.Message;
import pegminer.extras.p2p.ScriptedNode;
import pegminer.extras.support.TestNetwork;
import pegminer.extras.support.Transcript;
import pegminer.factom.Commit;
import pegminer.factom.Entry;
import pegminer.factom.Hash;
import pegminer.grader.Network;
import tools.jackson.databind.JsonNode;

/** Alone, since these commands stop after some real seconds. */
@Isolated
class PeerCommandsTest {
  @RegisterExtension final TestNetwork network = new TestNetwork();
  private final ToolShell shell = new ToolShell(network);

  @Test
  void thereIsNoDefaultPeer() {
    shell.run("p2p peers").failed(2, "no default peer");
  }

  @Test
  void peersListsWhatItWasToldOfAndDoesNotCallIt() throws IOException {
    try (ScriptedNode node = new ScriptedNode()) {
      CompletableFuture<ToolShell.Result> peers =
          shell.start("p2p peers --json --seconds 2 --peer ?", node.address());
      node.acceptAndPlay(ScriptedNode.recordedStream());
      assertThat(peers.join().lines())
          .map(peer -> peer.path("origin").asString() + " " + peer.path("state").asString())
          .containsExactly("given connected", "shared not called");
    }
  }

  /**
   * The node's record ends at block 18, where the stream's second server is only an audit server.
   */
  @Test
  void listenChecksSignaturesAgainstTheServers() throws IOException {
    try (ScriptedNode peer = new ScriptedNode();
        Transcript node = new Transcript(Transcript.read("authorities"))) {
      CompletableFuture<ToolShell.Result> listen =
          shell.start(
              "p2p listen --json --seconds 2 --peer ? --node ?", peer.address(), node.url());
      peer.acceptAndPlay(ScriptedNode.recordedStream());
      List<JsonNode> heard = listen.join().lines();
      assertThat(heard)
          .map(line -> line.path("kind").asString())
          .contains("minute", "ack", "commit", "reveal");
      assertThat(heard)
          .filteredOn(line -> line.has("server"))
          .map(
              line ->
                  line.path("server").asString().substring(0, 6)
                      + " "
                      + line.path("signature").asString())
          .containsOnly("38bab1 valid", "888888 not_federated");
    }
  }

  @Test
  void sendPaysOnlyByWayOfThePeer() throws IOException {
    Entry first = Entry.first(List.of(utf8("notes")), ByteString.EMPTY);
    network.save(first);
    long before = network.spent();
    try (ScriptedNode peer = new ScriptedNode()) {
      CompletableFuture<ToolShell.Result> send =
          shell.start(
              "p2p send --chain ? --content hello --yes --json --peer ?",
              first.chainId(),
              peer.address());
      peer.accept();
      Commit commit = ((Message.CommitMessage) peer.nextMessage()).commit();
      Entry entry = ((Message.Reveal) peer.nextMessage()).entry();
      assertThat(network.spent()).isEqualTo(before);
      network.node.commit(commit);
      network.node.reveal(entry);
      assertThat(send.join().field("entry_hash"))
          .isEqualTo(new Entry(first.chainId(), List.of(), utf8("hello")).hash().toString());
    }
  }

  @Test
  void sendKeepsOffTheChainsThatCanStopPegnetd() {
    for (Network pegnet : List.of(Network.MAINNET, Network.TESTNET)) {
      for (Hash chain : List.of(pegnet.transactionChain(), pegnet.stakingChain())) {
        shell.run("p2p send --chain ? --yes", chain).failed(2, "can stop pegnetd");
      }
    }
  }
}
