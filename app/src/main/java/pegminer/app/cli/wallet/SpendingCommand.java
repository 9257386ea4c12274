package pegminer.app.cli.wallet;

import java.io.IOException;
import java.util.List;
import pegminer.app.cli.common.BaseCommand;
import pegminer.app.network.Endpoints;
import pegminer.app.settings.Settings;
import pegminer.console.output.Fields;
import pegminer.console.spending.Consent;
import pegminer.console.spending.PaidWriter;
import pegminer.console.spending.Payments;
import pegminer.console.spending.SpendingChecks;
import pegminer.factom.CreditKey;
import pegminer.factom.Entry;
import pegminer.factom.rpc.FactomdClient;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A command that shows what it will cost, and asks before it spends. */
abstract class SpendingCommand extends BaseCommand {

  @Mixin Consent consent = new Consent();

  @Option(names = "--json", description = "Print the result as one JSON object.")
  boolean json;

  /** Does the work, and says what came of it. It spends only after {@link #agreesTo}. */
  abstract Fields spend(Settings settings) throws IOException, InterruptedException;

  @Override
  protected final void run() throws IOException, InterruptedException {
    spend(loadSettings()).put("dry_run", consent.isDryRun()).print(json, host());
  }

  /** False in a dry run. It throws if the user says no, or cannot be asked. */
  final boolean agreesTo(String cost) throws IOException {
    return consent.agreesTo(cost, host());
  }

  /** A node that may be paid through. */
  final FactomdClient node(Settings settings, String purpose) throws IOException {
    FactomdClient node = Endpoints.firstThatAnswers(settings, purpose);
    SpendingChecks.requireInStep(node);
    return node;
  }

  final Payments payments(FactomdClient node) {
    return Payments.announcedTo(host(), node);
  }

  /** Pays for an entry on a chain that exists, after the checks that factomd leaves out. */
  final Fields publish(String what, Entry entry, FactomdClient node, CreditKey payer)
      throws IOException, InterruptedException {
    return new Fields()
        .put("entry_hash", entry.hash())
        .put(
            "credits",
            new PaidWriter(node, payer, consent, host()).write(what, List.of(), List.of(entry)));
  }
}
