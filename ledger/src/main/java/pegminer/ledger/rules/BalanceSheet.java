package pegminer.ledger.rules;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import pegminer.factom.FactoidAddress;
import pegminer.grader.fat2.Ticker;

/** Balances that have changed, over those that have not. */
final class BalanceSheet {
  private final Source unchanged;
  private final Map<Account, Long> changed = new LinkedHashMap<>();

  /** Where a balance is looked up. */
  @FunctionalInterface
  interface Source {
    long balance(FactoidAddress address, Ticker ticker) throws IOException;
  }

  private record Account(FactoidAddress address, Ticker ticker) {}

  BalanceSheet(Source unchanged) {
    this.unchanged = unchanged;
  }

  long balance(FactoidAddress address, Ticker ticker) throws IOException {
    Long amount = changed.get(new Account(address, ticker));
    return amount != null ? amount : unchanged.balance(address, ticker);
  }

  /** False, and nothing changes, if the balance would fall below 0 or pass 63 bits. */
  boolean add(FactoidAddress address, Ticker ticker, long units) throws IOException {
    long sum = balance(address, ticker) + units;
    if (sum >= 0) {
      set(address, ticker, sum);
    }
    return sum >= 0;
  }

  void set(FactoidAddress address, Ticker ticker, long amount) {
    changed.put(new Account(address, ticker), amount);
  }

  /** A sheet whose changes count only once they are {@linkplain #accept accepted}. */
  BalanceSheet draft() {
    return new BalanceSheet(this::balance);
  }

  void accept(BalanceSheet draft) {
    changed.putAll(draft.changed);
  }

  /** The order decides ties among the largest holders, so a change of 0 counts too. */
  List<Holding> changes() {
    return changed.entrySet().stream()
        .map(
            change ->
                new Holding(change.getKey().address(), change.getKey().ticker(), change.getValue()))
        .toList();
  }
}
