package pegminer.app.ledger;

import java.io.IOException;
import java.util.List;
import java.util.function.Supplier;
import pegminer.app.monitoring.Metrics;
import pegminer.factom.FactoidAddress;
import pegminer.grader.OprVersion;
import pegminer.ledger.store.LedgerStore;

/** The ledger's height, and what some addresses hold. */
public record LedgerMetrics(LedgerStore store) {
  public void addHeight(Metrics metrics) {
    metrics.gauge(
        "pegminer.ledger.height",
        "The newest block in the ledger",
        () -> read(ledger -> (double) ledger.tip().height(), Double.NaN));
  }

  public void addHoldings(Metrics metrics, Supplier<List<FactoidAddress>> addresses) {
    metrics.gauges(
        "pegminer.holdings",
        "Whole tokens at our payout and staking addresses",
        "ticker",
        () ->
            read(
                ledger ->
                    ledger.totals(addresses.get()).entrySet().stream()
                        .map(
                            token ->
                                new Metrics.Series(
                                    token.getKey().name(),
                                    token.getValue().doubleValue() / OprVersion.UNITS))
                        .toList(),
                List.of()));
  }

  /** A ledger that cannot be read is reported by what keeps it, and must not fail a scrape. */
  private <T> T read(LedgerStore.Inquiry<T> inquiry, T unknown) {
    try {
      return store.read(inquiry);
    } catch (IOException _) {
      return unknown;
    }
  }
}
