package pegminer.app.cli.wallet;

import java.io.IOException;
import java.util.List;
import okio.ByteString;
import pegminer.app.settings.Settings;
import pegminer.app.spending.Keys;
import pegminer.console.input.Flags;
import pegminer.console.output.Fields;
import pegminer.console.spending.PaidWriter;
import pegminer.factom.Entry;
import pegminer.factom.Hash;
import pegminer.factom.rpc.FactomdClient;
import pegminer.grader.Network;
import pegminer.text.Figures;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "chains",
    description = "Create PegNet's chains, or derive a chain's id.",
    subcommands = {ChainsCommand.Init.class, ChainsCommand.Id.class})
final class ChainsCommand {
  private ChainsCommand() {}

  @Command(
      name = "init",
      description =
          "Create those of the network's chains that are missing, and wait until all can be used.")
  static final class Init extends SpendingCommand {

    @Override
    Fields spend(Settings settings) throws IOException, InterruptedException {
      Network network = settings.network.rules();
      FactomdClient node = node(settings, "chains init");
      List<Entry> missing = PaidWriter.missingChains(network.firstEntries(), node);
      int credits =
          missing.isEmpty()
              ? 0
              : new PaidWriter(
                      node, Keys.requireCreditKey(settings, "creating chains"), consent, host())
                  .write(
                      "creating %s of %s"
                          .formatted(Figures.count(missing.size(), "chain"), network.name()),
                      missing,
                      List.of());
      List<Hash> chains = network.firstEntries().stream().map(Entry::chainId).toList();
      if (!consent.isDryRun()) {
        if (node.chainHead(network.recordChain()).isEmpty()) {
          host().tell("waiting for the block to be saved");
        }
        payments(node).awaitChains(chains);
      }
      return new Fields()
          .put("network", network.name())
          .put("chains", chains.size())
          .put("missing", missing.size())
          .put("credits", credits)
          .put("record_chain", network.recordChain());
    }
  }

  @Command(name = "id", description = "Print the id of the chain that has these names.")
  static final class Id extends QueryCommand {
    @Parameters(paramLabel = "NAME", arity = "1..*", description = "The ExtIDs of its first entry.")
    List<String> names = List.of();

    @Option(names = "--hex", description = "The names are hex, not UTF-8 text.")
    boolean hex;

    @Override
    void answer(Settings settings) {
      List<ByteString> extIds = names.stream().map(name -> Flags.bytes("NAME", name, hex)).toList();
      printOne(
          "chain_id",
          Flags.parsed("the names are too long:", extIds, ids -> Entry.first(ids, ByteString.EMPTY))
              .chainId());
    }
  }
}
