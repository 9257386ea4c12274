package pegminer.app.wallet;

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
    return Ticker.all().stream()
        .filter(
            known ->
                known.name().equalsIgnoreCase(text) || known.name().equalsIgnoreCase("p" + text))
        .findFirst()
        .orElseThrow(
            () ->
                new UsageException(
                    "a ticker is not one of PegNet's: "
                        + Ticker.all().stream()
                            .map(Ticker::name)
                            .collect(Collectors.joining(" "))));
  }

  public static String describe(Transaction transaction) {
    String what =
        "%s %s from %s"
            .formatted(
                Amounts.format(transaction.amount()), transaction.ticker(), transaction.from());
    return switch (transaction) {
      case Transaction.Conversion conversion -> "converting " + what + " into " + conversion.into();
      case Transaction.Transfer transfer ->
          "sending "
              + what
              + " to "
              + transfer.outputs().stream()
                  .map(
                      out ->
                          out.address()
                              + (transfer.outputs().size() > 1
                                  ? " (" + Amounts.format(out.amount()) + ")"
                                  : ""))
                  .collect(Collectors.joining(", "));
    };
  }
}
