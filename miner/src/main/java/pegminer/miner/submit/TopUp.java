package pegminer.miner.submit;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import pegminer.factom.CreditAddress;
import pegminer.factom.FactoidKey;
import pegminer.factom.FactoidTransaction;
import pegminer.factom.rpc.FactomdClient;
import pegminer.miner.money.Credits;
import pegminer.miner.money.Factoshis;
import pegminer.miner.nodes.ClockReading;

/**
 * Buys credits while mining. Each purchase is journalled first and counts against the cap whatever
 * becomes of it, and no second one is made while the last might still go through.
 *
 * @param below the balance under which it buys
 * @param dailyCap the most to pay in any 24 hours, fees included
 */
public record TopUp(FactoidKey from, Credits below, Credits credits, Factoshis dailyCap) {
  /** A node takes a transaction for an hour, and lets one wait about as long. */
  private static final Duration LAPSES_AFTER = Duration.ofHours(2);

  /** Empty if it has only sent the last purchase again, or none is needed after all. */
  Optional<Purchase> buy(
      FactomdClient node, ClockReading reading, CreditAddress to, Journal journal, Instant now)
      throws IOException {
    Instant nodeTime = reading.nodeTimeAt(now);
    Optional<FactoidTransaction> newest = journal.lastPurchase(reading.network());
    Optional<FactoidTransaction> last =
        newest.filter(t -> nodeTime.isBefore(t.time().plus(LAPSES_AFTER)));
    if (last.isPresent() && !node.status(last.get()).isIn()) {
      node.submit(last.get());
      return Optional.empty();
    }
    // Read after the status, so that it includes the last purchase.
    if (new Credits(node.balance(to)).covers(below)) {
      return Optional.empty();
    }
    Purchase purchase = priced(to, new Factoshis(node.creditRate()));
    if (!dailyCap.covers(journal.factoshisInTheLastDay().plus(purchase.total()))) {
      throw new PaymentBlockedException(
          "it would pass the " + dailyCap + " of credits.top_up_max_fct_per_day");
    }
    purchase.requireFunds(node);
    FactoidTransaction transaction = purchase.sign(nodeTime);
    journal.add(reading.network(), transaction, purchase.total(), newest);
    node.submit(transaction);
    return Optional.of(purchase);
  }

  private Purchase priced(CreditAddress to, Factoshis rate) throws PaymentBlockedException {
    try {
      return new Purchase(from, to, credits, rate);
    } catch (IllegalArgumentException e) {
      throw new PaymentBlockedException(String.valueOf(e.getMessage()));
    }
  }
}
