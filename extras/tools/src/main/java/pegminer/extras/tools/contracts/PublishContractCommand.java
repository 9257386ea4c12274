package pegminer.extras.tools.contracts;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import pegminer.console.input.Flags;
import pegminer.console.input.UsageException;
import pegminer.console.output.Fields;
import pegminer.console.spending.PublishedBytes;
import pegminer.extras.tools.common.JsonArgument;
import pegminer.extras.tools.common.NodeOptions;
import pegminer.extras.tools.common.PayerOptions;
import pegminer.extras.tools.common.ToolCommand;
import pegminer.extras.wasm.Abi;
import pegminer.extras.wasm.Contract;
import pegminer.extras.wasm.Publication;
import pegminer.factom.Entry;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "publish",
    description =
        "Check a WebAssembly binary and its ABI, and pay for a new chain that holds them.")
final class PublishContractCommand extends ToolCommand {

  @Parameters(
      paramLabel = "FILE",
      description = "The .wasm file. With its ABI it must fit in 10 KiB.")
  Path file = Path.of("");

  @Option(
      names = "--abi",
      required = true,
      paramLabel = "JSON",
      description = "As in {\"add\": {\"args\": [\"number\"], \"returns\": \"number\"}}, or @FILE.")
  String abi = "";

  @Mixin NodeOptions nodes = new NodeOptions();
  @Mixin PayerOptions payer = new PayerOptions();

  @Override
  protected void run() throws IOException, InterruptedException {
    Publication publication =
        new Publication(
            PublishedBytes.read(file),
            Flags.parsed("--abi is wrong:", JsonArgument.read("--abi", abi), Abi::read));
    PublishedBytes.refuseSecrets(publication.code().utf8());
    Entry first =
        Flags.parsed("FILE and its ABI are too large:", publication, Publication::toEntry);
    List<String> faults = Flags.parsed("FILE is refused:", publication, Contract::new).abiFaults();
    if (!faults.isEmpty()) {
      throw new UsageException(faults);
    }
    int credits =
        payer
            .writer(nodes.client(host()), host())
            .write("publishing " + file, List.of(first), List.of());
    print(
        payer.withCost(new Fields().put("chain_id", payer.unlessDryRun(first.chainId())), credits));
  }
}
