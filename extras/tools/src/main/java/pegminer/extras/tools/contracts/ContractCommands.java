package pegminer.extras.tools.contracts;

import pegminer.console.input.Invocation;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The commands for WebAssembly contracts. */
@Command(
    name = "contract",
    description = "Publish, call and replay WebAssembly contracts. Calls are unsigned.")
public final class ContractCommands {
  private ContractCommands() {}

  public static CommandLine tree(Invocation host) {
    return new CommandLine(new ContractCommands())
        .addSubcommand(new PublishContractCommand(host))
        .addSubcommand(new ContractCalls.Simulate(host))
        .addSubcommand(new ContractCalls.Write(host))
        .addSubcommand(new ContractReads.Show(host))
        .addSubcommand(new ContractReads.History(host))
        .addSubcommand(new ContractReads.Result(host));
  }
}
