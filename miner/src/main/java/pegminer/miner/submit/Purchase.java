package pegminer.miner.submit;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import pegminer.factom.CreditAddress;
import pegminer.factom.FactoidKey;
import pegminer.factom.FactoidTransaction;
import pegminer.factom.rpc.FactomdClient;
import pegminer.miner.money.Credits;
import pegminer.miner.money.Factoshis;

/** Entry credits at a rate, which is the price of one, with the least fee that the node takes. */
public record Purchase(FactoidKey from, CreditAddress to, Credits credits, Factoshis rate) {
  public Purchase {
    // The fee is a few credits' worth, so this leaves room for it.
    if (rate.count() < 1
        || credits.count() < 1
        || credits.count() > Long.MAX_VALUE / 2 / rate.count()) {
      throw new IllegalArgumentException("that many credits cannot be bought at the node's rate");
    }
  }

  public Factoshis fee() {
    return new Factoshis(withFee(Factoshis.NONE, Instant.EPOCH).leastFee(rate.count()));
  }

  public Factoshis total() {
    return price().plus(fee());
  }

  /** {@code now} is the node's time. */
  public FactoidTransaction sign(Instant now) {
    return withFee(fee(), now);
  }

  /** Throws if the payer's balance will not do. The node would let the purchase wait. */
  public void requireFunds(FactomdClient node) throws IOException {
    Factoshis balance = new Factoshis(node.balance(from.address()));
    if (!balance.covers(total())) {
      throw new PaymentBlockedException(
          from.address() + " holds " + balance + ", and " + credits + " take " + total().decimal());
    }
  }

  private Factoshis price() {
    return new Factoshis(credits.count() * rate.count());
  }

  private FactoidTransaction withFee(Factoshis fee, Instant now) {
    return FactoidTransaction.signed(
        now,
        from,
        price().plus(fee).count(),
        List.of(),
        List.of(new FactoidTransaction.Transfer<>(to, price().count())));
  }
}
