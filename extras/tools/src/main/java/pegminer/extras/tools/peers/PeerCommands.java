package pegminer.extras.tools.peers;

import picocli.CommandLine.Command;

/** The commands for the peer-to-peer network. */
@Command(
    name = "p2p",
    description = "Join factomd's peer-to-peer network as a light peer.",
    subcommands = {PeersCommand.class, ListenCommand.class, BroadcastCommand.class})
public final class PeerCommands {
  private PeerCommands() {}
}
