package pegminer.app.wallet;

import java.io.IOException;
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
   * Whether a held batch, or one in the block being built, would give the sender the token that it
   * spends.
   */
  static boolean mayCover(
      Transaction spending, TokenLedger ledger, FactomdClient node, Network network)
      throws IOException {
    List<Transaction> ahead =
        new ArrayList<>(ledger instanceof OwnLedger own ? own.held() : List.of());
    for (Hash hash :
        node.pendingEntries(network.transactionChain()).stream()
            .limit(MOST_PENDING_READ)
            .toList()) {
      try {
        ahead.addAll(Batch.decode(node.entry(hash).content()).transactions());
      } catch (InvalidBatchException | NodeException.NotFound _) {
        // It pays nobody.
      }
    }
    return ahead.stream().anyMatch(earlier -> pays(earlier, spending.from(), spending.ticker()));
  }

  private static boolean pays(Transaction transaction, FactoidAddress address, Ticker ticker) {
    return switch (transaction) {
      case Transaction.Conversion conversion ->
          conversion.from().equals(address) && conversion.into().equals(ticker);
      case Transaction.Transfer transfer ->
          transfer.ticker().equals(ticker)
              && !transfer.from().equals(address)
              && transfer.outputs().stream().anyMatch(output -> output.address().equals(address));
    };
  }
}
