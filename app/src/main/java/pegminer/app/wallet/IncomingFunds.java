package pegminer.app.wallet;

import java.io.IOException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import pegminer.factom.FactoidAddress;
import pegminer.factom.Hash;
import pegminer.factom.rpc.FactomdClient;
import pegminer.factom.rpc.NodeException;
import pegminer.grader.Network;
import pegminer.grader.fat2.Batch;
import pegminer.grader.fat2.InvalidBatchException;
import pegminer.grader.fat2.Ticker;
import pegminer.grader.fat2.Transaction;

/** Tokens that no saved block shows yet, and that may arrive before a new transaction is tried. */
final class IncomingFunds {
  private static final int MOST_PENDING_READ = 500;

  private IncomingFunds() {}

  /**
   * Whether held batches, or those in the block being built, may give the sender what it is {@code
   * lacking}.
   */
  static boolean mayCover(
      Transaction spending,
      BigInteger lacking,
      TokenLedger ledger,
      FactomdClient node,
      Network network)
      throws IOException {
    List<Transaction> ahead =
        new ArrayList<>(ledger instanceof OwnLedger own ? own.held() : List.of());
    for (Hash hash :
        node.pendingEntries(network.transactionChain()).stream()
            .limit(MOST_PENDING_READ)
            .toList()) {
      try {
        List<Transaction> batch = Batch.decode(node.entry(hash).content()).transactions();
        // A batch with a conversion is executed after every transfer of its own block.
        if (spending instanceof Transaction.Conversion
            || batch.stream().allMatch(Transaction.Transfer.class::isInstance)) {
          ahead.addAll(batch);
        }
      } catch (InvalidBatchException | NodeException.NotFound _) {
        // It pays nobody.
      }
    }
    return ahead.stream()
            .map(
                earlier ->
                    BigInteger.valueOf(mostPaid(earlier, spending.from(), spending.ticker())))
            .reduce(BigInteger.ZERO, BigInteger::add)
            .compareTo(lacking)
        >= 0;
  }

  /** A conversion's yield is not known until its block's rates are. */
  private static long mostPaid(Transaction transaction, FactoidAddress address, Ticker ticker) {
    return switch (transaction) {
      case Transaction.Conversion conversion ->
          conversion.from().equals(address) && conversion.into().equals(ticker)
              ? Long.MAX_VALUE
              : 0;
      case Transaction.Transfer transfer ->
          transfer.ticker().equals(ticker) && !transfer.from().equals(address)
              ? transfer.outputs().stream()
                  .filter(output -> output.address().equals(address))
                  .mapToLong(Transaction.Output::amount)
                  .sum()
              : 0;
    };
  }
}
