package pegminer.extras.tools.peers;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import pegminer.console.input.Flags;
import pegminer.console.output.Sheet;
import pegminer.extras.p2p.LightPeer;
import pegminer.extras.p2p.PeerAddress;
import pegminer.extras.p2p.PeerStatus;
import pegminer.extras.tools.common.ToolCommand;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "peers",
    description = "Map the network: ask each peer for its peers, and list them all.")
final class PeersCommand extends ToolCommand {
  @Mixin PeerOptions peers = new PeerOptions();

  @Option(
      names = "--seconds",
      paramLabel = "N",
      description = "How long to ask. A node names three peers every six seconds. Default: 15.")
  int seconds = 15;

  @Override
  protected void run() throws IOException, InterruptedException {
    Flags.requireRange("--seconds", seconds, 1, 3_600);
    try (LightPeer network = LightPeer.join(peers.plan(), host().elapsedClock())) {
      Thread.sleep(Duration.ofSeconds(seconds));
      List<PeerStatus> known = network.peers();
      Sheet sheet = sheet("address", "origin", "state", "ping_ms", "its_peers");
      for (PeerStatus peer : known) {
        sheet.add(
            List.of(
                peer.address(),
                peer.origin().name().toLowerCase(Locale.ROOT),
                state(peer),
                peer.ping().map(Duration::toMillis),
                peer.shared().stream().map(PeerAddress::toString).toList()));
      }
      sheet.finish();
      if (known.stream().noneMatch(PeerStatus::connected)) {
        throw new IOException("no peer is connected");
      }
    }
  }

  private String state(PeerStatus peer) {
    boolean called = peers.follow || peer.origin() != PeerStatus.Origin.SHARED;
    return peer.connected()
        ? "connected"
        : peer.problem().orElse(called ? "no answer yet" : "not called");
  }
}
