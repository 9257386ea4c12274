package pegminer.app.wallet;

import java.util.List;
import java.util.stream.Collectors;
import pegminer.console.input.UsageException;
import pegminer.grader.fat2.Ticker;
import pegminer.grader.fat2.Transaction;
import pegminer.text.Amounts;

/** Tickers as people type them, and transactions as people read them. */
public final class TransactionText {
  private TransactionText() {}

  /** In any letter case, and with or without its p. */
  public static Ticker ticker(String text) {
    for (Ticker known : Ticker.all()) {
      if (known.name().equalsIgnoreCase(text) || known.name().equalsIgnoreCase("p" + text)) {
        return known;
      }
    }
    List<String> names = Ticker.all().stream().map(Ticker::name).toList();
    throw new UsageException("a ticker is not one of PegNet's: " + String.join(" ", names));
  }

  public static String describe(Transaction transaction) {
    String what =
        "%s %s from %s"
            .formatted(
                Amounts.format(transaction.amount()), transaction.ticker(), transaction.from());
    return switch (transaction) {
      case Transaction.Conversion conversion -> "converting " + what + " into " + conversion.into();
      case Transaction.Transfer transfer -> "sending " + what + " to " + payees(transfer.outputs());
    };
  }

  private static String payees(List<Transaction.Output> all) {
    return all.stream()
        .map(to -> to.address() + (all.size() > 1 ? " (" + Amounts.format(to.amount()) + ")" : ""))
        .collect(Collectors.joining(", "));
  }
}
