package pegminer.app.cli.reports;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import pegminer.app.wallet.TransactionText;
import pegminer.console.output.Fields;
import pegminer.factom.DirectoryBlock;
import pegminer.factom.Entry;
import pegminer.factom.Hash;
import pegminer.factom.rpc.FactomdClient;
import pegminer.factom.rpc.NodeException;
import pegminer.grader.Network;
import pegminer.grader.fat2.Batch;
import pegminer.grader.fat2.InvalidBatchException;
import pegminer.grader.fat2.Transaction;
import pegminer.grader.fat2.TransactionRules;

/** What {@code decode} says of an entry on the transaction chain. */
final class BatchFields {
  private BatchFields() {}

  /** Without its block's {@code time}, the entry's timestamp is taken at its word. */
  static void describe(
      Entry entry,
      Network network,
      Optional<Integer> height,
      Optional<Instant> time,
      Fields fields) {
    fields.put("kind", "transaction batch");
    TransactionRules rules = new TransactionRules(network, height.orElse(Integer.MAX_VALUE - 1));
    List<Transaction> transactions = List.of();
    try {
      transactions = Batch.decode(entry.content()).transactions();
      Batch.validate(entry, time.isPresent() ? time.get() : Batch.timestampOf(entry), rules);
      Optional<String> rejection =
          transactions.stream()
              .flatMap(transaction -> rules.refusal(transaction).stream())
              .findFirst();
      fields
          .put("valid", true)
          .put(
              "why",
              rejection
                  .map(why -> "it is well-formed and signed, but is rejected: " + why)
                  .orElse("it is well-formed, and signed by its input address"))
          .put(
              "unchecked",
              time.isPresent()
                  ? "the balance"
                  : "the balance, and the timestamp against its block's");
    } catch (InvalidBatchException e) {
      fields.put("valid", false).put("why", String.valueOf(e.getMessage()));
    }
    fields.put("transactions", transactions.stream().map(TransactionText::describe).toList());
  }

  /** Its block's time and its minute marker, if the node has it in that block. */
  static Optional<Instant> timeIn(int height, Entry entry, FactomdClient node)
      throws NodeException {
    DirectoryBlock block = node.directoryBlock(height);
    Optional<Hash> keyMr = block.entryBlockOf(entry.chainId());
    return keyMr.isEmpty()
        ? Optional.empty()
        : node.entryBlock(keyMr.get()).items().stream()
            .filter(item -> item.entryHash().equals(entry.hash()))
            .findFirst()
            .map(item -> block.time().plusSeconds(60L * (item.minute() + 1)));
  }
}
