package pegminer.extras.tools.objects;

import java.io.IOException;
import java.util.OptionalInt;
import pegminer.console.input.Invocation;
import pegminer.console.spending.Consent;
import pegminer.console.spending.PaidWriter;
import pegminer.console.spending.SpendingChecks;
import pegminer.extras.objectdb.ObjectDatabase;
import pegminer.extras.tools.common.PayerOptions;
import pegminer.factom.CreditKey;
import pegminer.factom.rpc.FactomdClient;
import pegminer.text.Figures;

/** Pays for a server's writes, up to a total that was agreed at its start. */
final class CreditAllowance {
  private final FactomdClient node;
  private final CreditKey payer;
  private final PaidWriter writer;
  private final boolean dryRun;
  private int left;

  CreditAllowance(int credits, FactomdClient node, PayerOptions options, Invocation host)
      throws IOException {
    this.node = node;
    this.payer = options.key(host);
    Consent consent =
        options
            .consent()
            .forAllOf(
                "writes may cost up to %s from %s"
                    .formatted(Figures.count(credits, "credit"), payer.address()),
                host);
    this.writer = new PaidWriter(node, payer, consent, host);
    this.dryRun = consent.isDryRun();
    this.left = credits;
  }

  boolean isDryRun() {
    return dryRun;
  }

  /** The credits that it took. Empty, with nothing spent, if too few are left. */
  synchronized OptionalInt pay(String what, ObjectDatabase.Writes writes)
      throws IOException, InterruptedException {
    int cost = writer.cost(writes.chains(), writes.entries());
    if (cost > left) {
      return OptionalInt.empty();
    }
    SpendingChecks.requireInStep(node);
    SpendingChecks.requireCredits(node, payer, cost);
    // Counted first, since a payment whose outcome is unknown may still go through.
    left -= dryRun ? 0 : cost;
    return OptionalInt.of(writer.write(what, writes.chains(), writes.entries()));
  }
}
