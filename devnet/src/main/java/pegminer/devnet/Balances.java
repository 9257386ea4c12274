package pegminer.devnet;

import java.util.HashMap;
import java.util.Map;
import pegminer.factom.CreditAddress;
import pegminer.factom.FactoidAddress;
import pegminer.factom.FactoidTransaction;

/** Who holds what, counting the block being built. */
final class Balances {
  /** Factoshis for one credit on a LOCAL network. */
  static final long RATE = 1000;

  /** The address that factomd funds on a LOCAL network. Its key is public. */
  private static final FactoidAddress GENESIS =
      FactoidAddress.parse("FA2jK2HcLnRdS94dEcU27rF3meoJfpUcZPSinpb7AwQvPRY6RL1Q");

  private final Map<FactoidAddress, Long> factoshis =
      new HashMap<>(Map.of(GENESIS, 20_000 * 100_000_000L));
  private final Map<CreditAddress, Long> credits = new HashMap<>();

  long of(FactoidAddress address) {
    return factoshis.getOrDefault(address, 0L);
  }

  long of(CreditAddress address) {
    return credits.getOrDefault(address, 0L);
  }

  void add(CreditAddress address, long amount) {
    credits.merge(address, amount, Long::sum);
  }

  /** Moves the amounts if every input is funded. */
  boolean apply(FactoidTransaction transaction) {
    Map<FactoidAddress, Long> owed = new HashMap<>();
    transaction.inputs().forEach(in -> owed.merge(in.address(), in.factoshis(), Long::sum));
    if (owed.entrySet().stream().anyMatch(debt -> of(debt.getKey()) < debt.getValue())) {
      return false;
    }
    move(transaction, 1);
    return true;
  }

  void undo(FactoidTransaction transaction) {
    move(transaction, -1);
  }

  private void move(FactoidTransaction transaction, int sign) {
    transaction
        .inputs()
        .forEach(in -> factoshis.merge(in.address(), -sign * in.factoshis(), Long::sum));
    transaction
        .outputs()
        .forEach(out -> factoshis.merge(out.address(), sign * out.factoshis(), Long::sum));
    transaction.creditOutputs().forEach(out -> add(out.address(), sign * (out.factoshis() / RATE)));
  }
}
