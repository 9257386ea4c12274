package pegminer.ledger;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import pegminer.factom.Hash;
import pegminer.ledger.rules.Action;
import pegminer.ledger.rules.BankUse;
import pegminer.ledger.rules.Posting;
import pegminer.ledger.store.LedgerReader;
import pegminer.ledger.store.LedgerStore;
import tools.jackson.databind.JsonNode;

/** What a real pegnetd made of a chain. */
public record PegnetdAnswers(JsonNode json) {
  public static PegnetdAnswers read(String name) {
    return new PegnetdAnswers(Recordings.read(name));
  }

  /** Every balance, rate and batch, and each bank where those are recorded. */
  public void assertEqualledBy(LedgerStore store) throws IOException {
    store.read(this::compare);
  }

  private boolean compare(LedgerReader ledger) throws IOException {
    assertThat(ledger.tip().height()).isEqualTo(json.get("height").asInt());
    assertThat(ledger.supply().entrySet())
        .map(token -> token.getKey() + "=" + token.getValue())
        .containsExactlyInAnyOrderElementsOf(pairs(json.get("issuance")));
    assertThat(ledger.holdings())
        .map(held -> held.address() + " " + held.ticker() + "=" + held.amount())
        .containsExactlyInAnyOrderElementsOf(
            json.get("balances")
                .propertyStream()
                .flatMap(
                    holder ->
                        pairs(holder.getValue()).stream().map(pair -> holder.getKey() + " " + pair))
                .toList());
    for (Map.Entry<String, JsonNode> block : json.get("rates").properties()) {
      assertThat(
              ledger.rates(Integer.parseInt(block.getKey())).stream()
                  .flatMap(
                      rates ->
                          rates.tickers().stream().map(ticker -> ticker + "=" + rates.of(ticker)))
                  .sorted())
          .as("the rates at %s", block.getKey())
          .isEqualTo(pairs(block.getValue()));
    }
    for (Map.Entry<String, JsonNode> batch : json.get("batches").properties()) {
      assertThat(
              ledger.posting(Hash.parse(batch.getKey())).stream()
                  .flatMap(
                      posting -> posting.actions().stream().map(action -> line(posting, action))))
          .as("the batch %s", batch.getKey())
          .isEqualTo(batch.getValue().valueStream().map(PegnetdAnswers::line).toList());
    }
    for (Map.Entry<String, JsonNode> bank : json.path("banks").properties()) {
      JsonNode use = bank.getValue();
      assertThat(ledger.bank(Integer.parseInt(bank.getKey())))
          .contains(
              new BankUse(
                  use.get("BankAmount").asLong(),
                  use.get("BankUsed").asLong(),
                  use.get("PEGRequested").asLong()));
    }
    return true;
  }

  private static List<String> pairs(JsonNode byTicker) {
    return byTicker
        .propertyStream()
        .map(token -> token.getKey() + "=" + token.getValue())
        .sorted()
        .toList();
  }

  private static String line(Posting posting, Action action) {
    return Stream.of(
            posting.height(),
            posting.time(),
            posting.statusCode(),
            action.index(),
            action.kind().code(),
            action.address(),
            action.fromAsset(),
            action.fromAmount(),
            action.toAsset(),
            action.toAmount(),
            action.outputs().stream()
                .map(output -> output.address() + "=" + output.amount())
                .toList())
        .map(Object::toString)
        .collect(Collectors.joining(" "));
  }

  private static String line(JsonNode action) {
    return Stream.of(
                "height",
                "timestamp",
                "executed",
                "txindex",
                "txaction",
                "fromaddress",
                "fromasset",
                "fromamount",
                "toasset")
            .map(key -> action.path(key).asString(""))
            .collect(Collectors.joining(" "))
        + " "
        + action.path("toamount").asLong(0)
        + " "
        + action
            .path("outputs")
            .valueStream()
            .map(output -> output.get("address").asString() + "=" + output.get("amount"))
            .toList();
  }
}
