package pegminer.miner.submit;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import pegminer.factom.CreditAddress;
import pegminer.factom.FactoidKey;
import pegminer.factom.FactoidTransaction;
import pegminer.text.Amounts;
import pegminer.text.Figures;

/** Entry credits at a rate, with the least fee that the node takes. Amounts are factoshis. */
public record Purchase(FactoidKey from, CreditAddress to, long credits, long rate) {
  public Purchase {
    // The fee is a few credits' worth, so this leaves room for it.
    if (rate < 1 || credits < 1 || credits > Long.MAX_VALUE / 2 / rate) {
      throw new IllegalArgumentException("that many credits cannot be bought at the node's rate");
    }
  }

  public long fee() {
    return withFee(0, Instant.EPOCH).leastFee(rate);
  }

  public long total() {
    return credits * rate + fee();
  }

  /** {@code now} is the node's time. */
  public FactoidTransaction sign(Instant now) {
    return withFee(fee(), now);
  }

  /** Why the payer's balance will not do, if it will not. The node would let it wait. */
  public Optional<String> shortfall(long balance) {
    return balance >= total()
        ? Optional.empty()
        : Optional.of(
            from.address()
                + " holds "
                + Amounts.format(balance)
                + " FCT, and "
                + Figures.count(credits, "credit")
                + " take "
                + Amounts.format(total()));
  }

  private FactoidTransaction withFee(long fee, Instant now) {
    return FactoidTransaction.signed(
        now,
        from,
        credits * rate + fee,
        List.of(),
        List.of(new FactoidTransaction.Transfer<>(to, credits * rate)));
  }
}
