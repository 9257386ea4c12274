package pegminer.extras.tools.contracts;

import picocli.CommandLine.Command;

/** The commands for WebAssembly contracts. */
@Command(
    name = "contract",
    description = "Publish, call and replay WebAssembly contracts. Calls are unsigned.",
    subcommands = {
      PublishContractCommand.class,
      ContractCalls.Simulate.class,
      ContractCalls.Write.class,
      ContractReads.Show.class,
      ContractReads.History.class,
      ContractReads.Result.class
    })
public final class ContractCommands {
  private ContractCommands() {}
}
