package pegminer.app.cli.wallet;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import okio.ByteString;
import pegminer.app.cli.common.Fields;
import pegminer.app.settings.Flags;
import pegminer.app.settings.Settings;
import pegminer.app.wallet.SpendingChecks;
import pegminer.app.wiring.Host;
import pegminer.app.wiring.Keys;
import pegminer.factom.Commit;
import pegminer.factom.CreditKey;
import pegminer.factom.Entry;
import pegminer.factom.Hash;
import pegminer.factom.rpc.AckStatus;
import pegminer.factom.rpc.FactomdClient;
import pegminer.factom.rpc.NodeException;
import pegminer.grader.Network;
import pegminer.text.Figures;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "chains", description = "Create PegNet's chains, or derive a chain's id.")
final class ChainsCommand {
  private ChainsCommand() {}

  static CommandLine tree(Host host) {
    return new CommandLine(new ChainsCommand())
        .addSubcommand(new Init(host))
        .addSubcommand(new Id(host));
  }

  @Command(
      name = "init",
      description =
          "Create those of the network's chains that are missing, and wait until all can be used.")
  static final class Init extends SpendingCommand {
    Init(Host host) {
      super(host);
    }

    @Override
    Fields spend(Settings settings) throws IOException, InterruptedException {
      Network network = settings.network().rules();
      FactomdClient node = node(settings, "chains init");
      List<Entry> missing = new ArrayList<>();
      for (Entry first : network.firstEntries()) {
        if (isMissing(first, node)) {
          missing.add(first);
        }
      }
      int credits =
          missing.isEmpty()
              ? 0
              : create(missing, network, node, Keys.requireCreditKey(settings, "creating chains"));
      List<Hash> chains = network.firstEntries().stream().map(Entry::chainId).toList();
      if (!consent.isDryRun()) {
        if (node.chainHead(network.recordChain()).isEmpty()) {
          host.err().println("waiting for the block to be saved");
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

    /** Returns the credits that it took, or in a dry run would take. */
    private int create(List<Entry> firsts, Network network, FactomdClient node, CreditKey payer)
        throws IOException, InterruptedException {
      int cost =
          firsts.stream()
              .mapToInt(first -> Commit.ofChain(first, payer, Instant.EPOCH).credits())
              .sum();
      SpendingChecks.requireCredits(node, payer, cost);
      if (agreesTo(
          "creating "
              + Figures.count(firsts.size(), "chain")
              + " of "
              + network.name()
              + " costs "
              + Figures.count(cost, "credit")
              + " from "
              + payer.address())) {
        cost = 0;
        for (Entry first : firsts) {
          // Asked again, since factomd charges in full for a chain that has appeared meanwhile.
          if (isMissing(first, node)) {
            Commit commit = Commit.ofChain(first, payer, node.clock().nodeTime());
            payments(node).publish(first, commit);
            cost += commit.credits();
          }
        }
      }
      return cost;
    }

    private static boolean isMissing(Entry first, FactomdClient node) throws NodeException {
      return !node.hasChain(first.chainId()) && node.status(first) == AckStatus.UNKNOWN;
    }
  }

  @Command(name = "id", description = "Print the id of the chain that has these names.")
  static final class Id extends QueryCommand {
    @Parameters(paramLabel = "NAME", arity = "1..*", description = "The ExtIDs of its first entry.")
    List<String> names = List.of();

    @Option(names = "--hex", description = "The names are hex, not UTF-8 text.")
    boolean hex;

    Id(Host host) {
      super(host);
    }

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
