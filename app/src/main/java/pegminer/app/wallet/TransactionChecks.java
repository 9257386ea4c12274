package pegminer.app.wallet;

import java.io.IOException;
import java.security.SecureRandom;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import pegminer.console.input.UsageException;
import pegminer.factom.Entry;
import pegminer.factom.FactoidKey;
import pegminer.factom.rpc.AckStatus;
import pegminer.factom.rpc.BlockClock;
import pegminer.factom.rpc.FactomdClient;
import pegminer.grader.Network;
import pegminer.grader.fat2.Batch;
import pegminer.grader.fat2.Transaction;
import pegminer.grader.fat2.TransactionRules;

/** Keeps a credit from being spent on a transaction that pegnetd would reject or ignore. */
public final class TransactionChecks {
  private static final int STAMP_SPREAD_SECONDS = 4 * 60 * 60;

  private TransactionChecks() {}

  /** Refuses what the rules forbid in the block that is being built. */
  public static void requireAllowed(Transaction transaction, Network network, int building) {
    // A conversion is judged in a later block than its own.
    for (int height : List.of(building, building + 1)) {
      Optional<String> refusal = new TransactionRules(network, height).refusal(transaction);
      if (refusal.isPresent()) {
        throw new UsageException(
            "pegnetd would reject it: "
                + refusal.get()
                + (height < network.firstHeight()
                    ? "; a private network needs network.activate_all = true"
                    : ""));
      }
    }
  }

  /** Refuses an entry that the node has already, which would not pay again. */
  public static Entry signAsNewEntry(
      Batch batch, FactoidKey key, Network network, BlockClock now, FactomdClient node)
      throws IOException {
    // Signatures are deterministic and timestamps whole seconds, so two like payments could be one
    // entry. pegnetd allows 12 hours either way.
    Instant stamp = now.nodeTime().minusSeconds(new SecureRandom().nextInt(STAMP_SPREAD_SECONDS));
    Entry entry = batch.sign(key, network.transactionChain(), stamp);
    if (node.status(entry) != AckStatus.UNKNOWN) {
      throw new IOException(
          "an earlier payment made this very entry, so nothing was sent; run this again");
    }
    return entry;
  }
}
