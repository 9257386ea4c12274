package pegminer.extras.tools.contracts;

import java.io.IOException;
import pegminer.console.input.Flags;
import pegminer.extras.tools.common.NodeOptions;
import pegminer.extras.tools.common.PendingOption;
import pegminer.extras.tools.common.ToolCommand;
import pegminer.extras.wasm.ContractReplay;
import pegminer.factom.Hash;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A command that replays a contract's chain. */
abstract class ReplayingCommand extends ToolCommand {
  @Parameters(index = "0", paramLabel = "CONTRACT", description = "Its chain id.")
  String contract = "";

  @Option(
      names = "--replay-gas",
      paramLabel = "N",
      description = "Give up when the chain's calls have taken this much. Default: 1000000000.")
  long mostGas = 1_000_000_000;

  @Mixin NodeOptions nodes = new NodeOptions();

  abstract void runOnChain() throws IOException, InterruptedException;

  @Override
  protected final void run() throws IOException, InterruptedException {
    Flags.requireRange("--replay-gas", mostGas, 1, Long.MAX_VALUE);
    try {
      runOnChain();
    } catch (ContractReplay.GasLimitException e) {
      throw new IOException(e.getMessage() + "; raise --replay-gas to wait for them", e);
    }
  }

  final Hash chainId() {
    return Flags.hash("CONTRACT", contract);
  }

  final ContractReplay start(PendingOption pending) throws IOException {
    return ContractReplay.start(nodes.client(host()), chainId(), pending.isCounted(), mostGas)
        .orElseThrow(() -> new IOException("there is no chain " + chainId() + pending.hint()));
  }
}
