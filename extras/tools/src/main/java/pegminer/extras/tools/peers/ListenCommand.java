package pegminer.extras.tools.peers;

import java.io.IOException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import pegminer.console.input.Flags;
import pegminer.extras.p2p.LightPeer;
import pegminer.extras.p2p.Message;
import pegminer.extras.p2p.PeerAddress;
import pegminer.extras.p2p.PeerStatus;
import pegminer.extras.tools.common.NodeOptions;
import pegminer.extras.tools.common.ToolCommand;
import pegminer.factom.Commit;
import pegminer.factom.Entry;
import pegminer.text.Figures;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

@Command(
    name = "listen",
    description =
        "Print the minutes, commits, reveals and acknowledgements that travel, with the servers' signatures checked.")
final class ListenCommand extends ToolCommand {
  @Mixin PeerOptions peers = new PeerOptions();
  @Mixin NodeOptions nodes = new NodeOptions();

  @Option(
      names = "--seconds",
      paramLabel = "N",
      description = "Stop after this long. Default: at Ctrl-C.")
  @Nullable Integer seconds;

  private Set<PeerAddress> connected = Set.of();
  private long dropped;

  @Override
  protected void run() throws IOException, InterruptedException {
    int length = Objects.requireNonNullElse(seconds, Integer.MAX_VALUE);
    Flags.requireRange("--seconds", length, 1, Integer.MAX_VALUE);
    LightPeer.Plan plan = peers.plan();
    SignatureCheck signatures = new SignatureCheck(nodes.endpoint(host()), host());
    try (LightPeer network = LightPeer.join(plan, host().elapsedClock())) {
      PeerOptions.awaitConnection(network, host().elapsedClock());
      Instant end = host().elapsedClock().instant().plusSeconds(length);
      while (host().elapsedClock().instant().isBefore(end) && !host().out().checkError()) {
        reportChanges(network);
        network
            .receive(PeerOptions.BETWEEN_LOOKS)
            .flatMap(received -> describe(received.message(), signatures))
            .ifPresent(this::printLine);
      }
    }
  }

  private void reportChanges(LightPeer network) throws IOException {
    if (network.isCutOff()) {
      throw PeerOptions.noPeer(network);
    }
    List<PeerStatus> now = network.peers();
    for (PeerStatus peer : now) {
      if (peer.connected() != connected.contains(peer.address())) {
        host()
            .tell(
                peer.connected()
                    ? "connected to " + peer.address()
                    : "lost " + peer.address() + peer.problem().map(why -> ": " + why).orElse(""));
      }
    }
    connected =
        now.stream()
            .filter(PeerStatus::connected)
            .map(PeerStatus::address)
            .collect(Collectors.toSet());
    // At each doubling, so that a flood of messages does not bring a flood of warnings.
    if (network.dropped() > 2 * dropped) {
      dropped = network.dropped();
      host().warn(Figures.count(dropped, "message") + " lost so far to a full queue");
    }
  }

  private Optional<ObjectNode> describe(Message message, SignatureCheck signatures) {
    ObjectNode line =
        JsonNodeFactory.instance
            .objectNode()
            .put("time", host().wallClock().instant().truncatedTo(ChronoUnit.MILLIS).toString());
    switch (message) {
      case Message.EndOfMinute end ->
          line.put("kind", "minute").put("height", end.height()).put("minute", end.minute());
      case Message.Acknowledgement ack ->
          line.put("kind", "ack")
              .put("height", ack.height())
              .put("minute", ack.minute())
              .put("of", ack.subject().toString());
      case Message.CommitMessage(Commit commit) ->
          line.put("kind", "commit")
              .put("entry_hash", commit.entryHash().toString())
              .put("txid", commit.txid().toString())
              .put("credits", commit.credits())
              .put("payer", commit.payer().toString());
      case Message.Reveal(Entry entry, Instant _) ->
          line.put("kind", "reveal")
              .put("entry_hash", entry.hash().toString())
              .put("chain_id", entry.chainId().toString())
              .put("bytes", entry.encode().size());
      case Message.Other _ -> {
        return Optional.empty();
      }
    }
    if (message instanceof Message.Signed signed) {
      line.put("server", signed.server().toString())
          .put("signature", signatures.of(signed).name().toLowerCase(Locale.ROOT));
    }
    return Optional.of(line);
  }

  private void printLine(ObjectNode line) {
    println(
        json
            ? line.toString()
            : "%-24s %-6s "
                    .formatted(line.remove("time").asString(), line.remove("kind").asString())
                + line.propertyStream()
                    .map(field -> field.getKey() + "=" + field.getValue().asString())
                    .collect(Collectors.joining(" ")));
  }
}
