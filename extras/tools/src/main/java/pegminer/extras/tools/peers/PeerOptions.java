package pegminer.extras.tools.peers;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import pegminer.console.input.Flags;
import pegminer.console.input.UsageException;
import pegminer.extras.p2p.LightPeer;
import pegminer.extras.p2p.NetworkId;
import pegminer.extras.p2p.PeerAddress;
import pegminer.extras.p2p.PeerStatus;
import picocli.CommandLine.Option;

/** The flags that say whom to call. */
final class PeerOptions {
  static final Duration BETWEEN_LOOKS = Duration.ofMillis(100);
  private static final Duration PATIENCE = Duration.ofSeconds(12);

  @Option(
      names = "--peer",
      paramLabel = "HOST:PORT",
      description = "A node's peer-to-peer port, 8110 on a LOCAL network. Repeatable.")
  List<String> peers = new ArrayList<>();

  @Option(
      names = "--special",
      paramLabel = "HOST:PORT",
      description = "A peer that is never given up, and gets every broadcast. Repeatable.")
  List<String> special = new ArrayList<>();

  @Option(
      names = "--follow",
      description = "Also call the addresses that peers share, wherever they lead.")
  boolean follow;

  @Option(
      names = "--custom-net",
      paramLabel = "NAME",
      description = "factomd's -customnet. Default: the LOCAL network.")
  @Nullable String customNet;

  LightPeer.Plan plan() {
    if (peers.isEmpty() && special.isEmpty()) {
      throw new UsageException("give --peer or --special; there is no seed, and no default peer");
    }
    return new LightPeer.Plan(
        customNet == null ? NetworkId.LOCAL : NetworkId.custom(customNet),
        addresses("--peer", peers),
        addresses("--special", special),
        follow);
  }

  static void awaitConnection(LightPeer network, InstantSource clock)
      throws IOException, InterruptedException {
    Instant limit = clock.instant().plus(PATIENCE);
    while (network.peers().stream().noneMatch(PeerStatus::connected)) {
      if (clock.instant().isAfter(limit)
          && network.peers().stream().anyMatch(peer -> peer.problem().isPresent())) {
        throw noPeer(network);
      }
      Thread.sleep(BETWEEN_LOOKS);
    }
  }

  static IOException noPeer(LightPeer network) {
    return new IOException(
        "no peer is connected"
            + network.peers().stream()
                .limit(10)
                .flatMap(
                    peer -> peer.problem().map(why -> "; " + peer.address() + ": " + why).stream())
                .collect(Collectors.joining()));
  }

  private static List<PeerAddress> addresses(String flag, List<String> written) {
    return written.stream().map(text -> Flags.parsed(flag, text, PeerAddress::parse)).toList();
  }
}
