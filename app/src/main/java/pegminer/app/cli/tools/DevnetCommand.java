package pegminer.app.cli.tools;

import java.util.List;
import org.jspecify.annotations.Nullable;
import pegminer.app.cli.common.ServiceCommand;
import pegminer.app.network.ServedDevnet;
import pegminer.app.process.Runner;
import pegminer.app.process.Service;
import pegminer.app.settings.Layers;
import pegminer.console.input.Flags;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "devnet",
    description = "Serve a stand-in factomd, with rival miners and synthetic prices, on loopback.")
final class DevnetCommand extends ServiceCommand {

  @Option(names = "--port", paramLabel = "P", description = "0 takes any free port. Default: 8088.")
  int port = 8088;

  @Option(
      names = "--block-seconds",
      paramLabel = "S",
      description = "Default: devnet.block_seconds.")
  @Nullable String blockSeconds;

  @Option(
      names = "--nodes",
      paramLabel = "N",
      description = "Nodes, on consecutive ports. Default: devnet.nodes.")
  @Nullable String nodes;

  @Option(
      names = "--history",
      paramLabel = "N",
      description = "Blocks to mine before it starts. Default: devnet.history.")
  @Nullable String history;

  @Option(
      names = "--faults",
      paramLabel = "LIST",
      description = "Faults to inject at random, or all. Default: devnet.faults.")
  @Nullable String faults;

  @Override
  protected void addFlags(Layers flags) {
    flags.set("network.name", "devnet", "the devnet command");
    flags.set("devnet.block_seconds", blockSeconds, "--block-seconds");
    flags.set("devnet.nodes", nodes, "--nodes");
    flags.set("devnet.history", history, "--history");
    flags.set("devnet.faults", faults, "--faults");
  }

  @Override
  protected List<Service> services(Runner run) {
    Flags.requireRange("--port", port, 0, 65536 - run.settings().devnet.nodes);
    return List.of(new ServedDevnet(run, port));
  }
}
