package pegminer.app.ledger;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import pegminer.app.monitoring.Problem;
import pegminer.app.text.JsonLines;
import pegminer.factom.FactoidAddress;
import pegminer.grader.OprVersion;
import pegminer.ledger.rules.Rates;
import pegminer.ledger.store.LedgerReader;
import pegminer.ledger.store.LedgerStore;
import pegminer.text.Amounts;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * The dashboard's panel of the tokens at our addresses. {@code trouble} is why the ledger is not
 * following the chain.
 */
public record HoldingsStatus(
    LedgerStore store, Supplier<List<FactoidAddress>> addresses, Supplier<Optional<String>> trouble)
    implements Consumer<ObjectNode> {
  @Override
  public void accept(ObjectNode status) {
    try {
      status.set("holdings", store.read(this::holdings));
      trouble
          .get()
          .ifPresent(why -> new Problem("the ledger is waiting: " + why, "").addTo(status));
    } catch (IOException e) {
      new Problem(String.valueOf(e.getMessage()), "").addTo(status);
    }
  }

  private ObjectNode holdings(LedgerReader ledger) throws IOException {
    ObjectNode holdings = JsonLines.object().put("height", ledger.tip().height());
    Rates rates = ledger.tip().window().latest();
    ArrayNode tokens = holdings.putArray("tokens");
    ledger
        .totals(addresses.get())
        .forEach(
            (ticker, units) -> {
              ObjectNode token =
                  tokens
                      .addObject()
                      .put("ticker", ticker.name())
                      .put("amount", Amounts.format(units));
              if (rates.of(ticker) > 0) {
                token.put(
                    "usd",
                    units.doubleValue()
                        / OprVersion.UNITS
                        * (double) rates.of(ticker)
                        / OprVersion.UNITS);
              }
            });
    return holdings;
  }
}
