package pegminer.ledger.rules;

import java.io.IOException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.LongStream;
import pegminer.grader.Network;
import pegminer.grader.OprVersion;
import pegminer.grader.fat2.Ticker;
import pegminer.grader.fat2.Transaction;
import pegminer.grader.schedule.Activation;

/** Limits conversions into PEG to 5,000 a block, and refunds the rest. */
public final class Bank {
  private static final long SIZE = 5_000 * OprVersion.UNITS;

  private Bank() {}

  /** Whether a batch that is settled in this block would stall pegnetd's bank. */
  public static boolean cannotServe(List<Transaction> batch, Network network, int height) {
    return serves(batch, network, height)
        && batch.stream().anyMatch(Transaction.Transfer.class::isInstance);
  }

  /** The same, or depending on balances: the bank pays too late for the batch to spend that PEG. */
  public static boolean mayStallOn(List<Transaction> batch, Network network, int height) {
    return cannotServe(batch, network, height)
        || (serves(batch, network, height)
            && batch.stream().anyMatch(transaction -> transaction.ticker().equals(Tokens.PEG)));
  }

  private static boolean serves(List<Transaction> batch, Network network, int height) {
    return Activation.PEG_BANK.holds(network, height)
        && !Activation.STAKING.holds(network, height)
        && batch.stream().anyMatch(Bank::isIntoPeg);
  }

  static boolean isIntoPeg(Transaction transaction) {
    return transaction instanceof Transaction.Conversion conversion
        && conversion.into().equals(Tokens.PEG);
  }

  /** Like pegnetd, it serves every conversion of these batches, into whichever token. */
  static BankUse serve(List<Posting> batches, Quotation quotation, BlockChanges changes)
      throws IOException {
    // Among equal requests, the lowest entry hash gets the remainder.
    List<Posting> byHash = batches.stream().sorted(Comparator.comparing(Posting::hash)).toList();
    List<BigInteger> requests =
        byHash.stream()
            .flatMap(batch -> batch.actions().stream())
            .map(action -> BigInteger.valueOf(asked(action, quotation)))
            .toList();
    long[] shares = Shares.of(SIZE, requests);
    int next = 0;
    for (Posting batch : byHash) {
      List<Action> results = new ArrayList<>();
      for (Action action : batch.actions()) {
        results.add(pay(action, shares[next++], quotation, changes));
      }
      changes.post(batch.settled(batch.statusCode(), results));
    }
    return new BankUse(SIZE, LongStream.of(shares).sum(), Shares.total(requests).longValue());
  }

  private static Action pay(Action action, long share, Quotation quotation, BlockChanges changes)
      throws IOException {
    Ticker spent = new Ticker(action.fromAsset());
    Ticker bought = new Ticker(action.toAsset());
    long refund =
        quotation.convert(Math.max(0, asked(action, quotation) - share), bought, spent).orElse(0);
    changes.issue(action.address(), bought, share);
    changes.issue(action.address(), spent, refund);
    return action.yielding(
        share,
        bought.equals(Tokens.PEG)
            ? List.of(new Transaction.Output(action.address(), refund))
            : List.of());
  }

  private static long asked(Action action, Quotation quotation) {
    return quotation
        .convert(action.fromAmount(), new Ticker(action.fromAsset()), new Ticker(action.toAsset()))
        .orElse(0);
  }
}
