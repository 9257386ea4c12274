package pegminer.app.ledger;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import pegminer.app.monitoring.Metrics;
import pegminer.app.monitoring.Monitored;
import pegminer.app.process.Problem;
import pegminer.app.text.JsonLines;
import pegminer.factom.FactoidAddress;
import pegminer.grader.OprVersion;
import pegminer.ledger.rules.Rates;
import pegminer.ledger.store.LedgerReader;
import pegminer.miner.money.TokenAmount;
import tools.jackson.databind.node.ObjectNode;

/** The tokens at our addresses, for the metrics and the dashboard. */
public final class Holdings implements Monitored {
  private final LedgerService ledger;
  private final Supplier<List<FactoidAddress>> addresses;
  private volatile Optional<String> unreadable = Optional.empty();

  private record Panel(int height, List<Row> tokens) {}

  private record Row(String ticker, String amount, double whole, Optional<Double> usd) {}

  public Holdings(LedgerService ledger, Supplier<List<FactoidAddress>> addresses) {
    this.ledger = ledger;
    this.addresses = addresses;
  }

  @Override
  public Stream<Problem> problems() {
    return unreadable.map(Problem.Kind.LEDGER::of).stream();
  }

  @Override
  public void addMetrics(Metrics metrics) {
    metrics
        .by("ticker", () -> read().map(Panel::tokens).orElse(List.of()), Row::ticker)
        .gauge("pegminer.holdings", "Whole tokens at our payout and staking addresses", Row::whole);
  }

  @Override
  public void addStatus(ObjectNode status) {
    read().ifPresent(panel -> status.set("holdings", JsonLines.of(panel)));
  }

  private Optional<Panel> read() {
    try {
      Panel panel = ledger.store().read(this::panel);
      unreadable = Optional.empty();
      return Optional.of(panel);
    } catch (IOException e) {
      unreadable = Optional.of(String.valueOf(e.getMessage()));
      return Optional.empty();
    }
  }

  private Panel panel(LedgerReader reader) throws IOException {
    Rates rates = reader.tip().window().latest();
    List<Row> rows = new ArrayList<>();
    reader
        .totals(addresses.get())
        .forEach(
            (ticker, units) -> {
              TokenAmount held = new TokenAmount(ticker.name(), units);
              Optional<Double> usd =
                  Optional.of(rates.of(ticker))
                      .filter(rate -> rate > 0)
                      .map(rate -> held.approximate() * (double) rate / OprVersion.UNITS);
              rows.add(new Row(held.ticker(), held.decimal(), held.approximate(), usd));
            });
    return new Panel(reader.tip().height(), rows);
  }
}
