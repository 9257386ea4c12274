package pegminer.app.wallet;

import java.io.IOException;
import java.math.BigInteger;
import java.util.stream.Stream;
import pegminer.factom.rpc.BlockClock;
import pegminer.factom.rpc.FactomdClient;
import pegminer.grader.Network;
import pegminer.grader.fat2.Transaction;
import pegminer.grader.schedule.Activation;
import pegminer.ledger.rules.Quotation;
import pegminer.ledger.rules.RateWindow;
import pegminer.miner.money.TokenAmount;
import pegminer.text.Amounts;
import pegminer.text.Figures;

/** Keeps a credit from being spent on a transaction that the ledger would reject or drop. */
public record LedgerChecks(
    TokenLedger ledger, FactomdClient node, Network network, BlockClock now) {

  /** Refuses what the ledger would, and returns a remark for the line that gives the cost. */
  public String check(Transaction transaction) throws IOException {
    String outlook =
        transaction instanceof Transaction.Conversion conversion ? estimate(conversion) : "";
    TokenAmount held =
        ledger.balances(transaction.from()).stream()
            .filter(amount -> amount.ticker().equals(transaction.ticker().name()))
            .findFirst()
            .orElse(TokenAmount.of(transaction.ticker(), 0));
    BigInteger lacking = BigInteger.valueOf(transaction.amount()).subtract(held.units());
    if (lacking.signum() <= 0) {
      return outlook;
    }
    String holding = "holds only " + held.decimal() + " " + held.ticker();
    if (IncomingFunds.mayCover(transaction, lacking, ledger, node, network)) {
      return outlook + " (it " + holding + " until a pending transaction pays it)";
    }
    throw new IOException(
        transaction.from()
            + " "
            + holding
            + (now.previousBlockSaved()
                ? ""
                : ", not counting block " + (now.height() - 1) + ", which is about to be saved"));
  }

  private String estimate(Transaction.Conversion conversion) throws IOException {
    // It is executed in a later block than its own.
    int height = now.height() + 1;
    RateWindow window = ledger.window();
    // After a gap, this block's rates cut the window back to 288 heights.
    int lacking =
        Stream.of(window, window.plus(now.height(), window.latest()))
            .mapToInt(
                rates ->
                    Math.max(
                        rates.blocksLacking(conversion.ticker()),
                        rates.blocksLacking(conversion.into())))
            .max()
            .orElseThrow();
    if (lacking > 0 && Activation.AVERAGES.holds(network, height)) {
      throw new IOException(
          "it would be dropped, and stay pending for good: a conversion needs "
              + RateWindow.NEEDED
              + " recent blocks with rates, and there are "
              + (RateWindow.NEEDED - lacking)
              + ". Wait for "
              + Figures.count(lacking, "more block")
              + " with winners, about "
              + Figures.age(now.blockLength().multipliedBy(lacking)));
    }
    if (window.blocks().isEmpty()) {
      return " (at unknown rates: no recent block has any)";
    }
    Quotation quotation = Quotation.at(network, height, window.latest(), window);
    if (!quotation.hasRate(conversion.ticker()) || !quotation.hasRate(conversion.into())) {
      throw new IOException("it would be rejected: one of the two rates is zero");
    }
    long units =
        quotation
            .convert(conversion.amount(), conversion.ticker(), conversion.into())
            .orElseThrow(
                () ->
                    new IOException(
                        "at the newest rates it would yield more than a ledger can count"));
    if (units == 0) {
      throw new IOException("at the newest rates it would yield nothing");
    }
    return " (about "
        + Amounts.format(units)
        + " at the newest rates and averages; those of the block that executes it decide)";
  }
}
