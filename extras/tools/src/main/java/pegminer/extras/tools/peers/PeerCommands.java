package pegminer.extras.tools.peers;

import pegminer.console.input.Invocation;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The commands for the peer-to-peer network. */
@Command(name = "p2p", description = "Join factomd's peer-to-peer network as a light peer.")
public final class PeerCommands {
  private PeerCommands() {}

  public static CommandLine tree(Invocation host) {
    return new CommandLine(new PeerCommands())
        .addSubcommand(new PeersCommand(host))
        .addSubcommand(new ListenCommand(host))
        .addSubcommand(new BroadcastCommand(host));
  }
}
