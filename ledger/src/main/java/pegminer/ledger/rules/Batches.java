package pegminer.ledger.rules;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import pegminer.factom.Hash;
import pegminer.grader.fat2.Batch;
import pegminer.grader.fat2.InvalidBatchException;
import pegminer.grader.fat2.Transaction;
import pegminer.grader.fat2.TransactionRules;
import pegminer.grader.schedule.Activation;

/**
 * Takes batches in their turn: transfers in their own block, conversions in the next with rates.
 */
final class Batches {
  private Batches() {}

  /**
   * Tries, once each, those held since the last block with rates, which the {@code window} ends
   * with.
   */
  static Optional<BankUse> settleHeld(Rates rates, RateWindow window, BlockChanges changes)
      throws IOException {
    Quotation quotation = Quotation.at(changes.network, changes.height(), rates, window);
    Settlement settlement = new Settlement(changes, quotation);
    boolean sharedBank = changes.holds(Activation.SHARED_BANK);
    Map<Integer, List<Posting>> heldByBank =
        changes.before.pendingFrom(window.latestHeight()).stream()
            .filter(Posting::converts)
            .collect(
                Collectors.groupingBy(
                    batch -> sharedBank ? 0 : batch.height(), TreeMap::new, Collectors.toList()));

    BankUse use = Bank.serve(List.of(), quotation, changes);
    for (List<Posting> held : heldByBank.values()) {
      List<Posting> forBank = new ArrayList<>();
      for (Posting batch : held) {
        if (settlement.settle(batch)) {
          forBank.add(changes.posting(batch.hash()).orElseThrow());
        }
      }
      use = Bank.serve(forBank, quotation, changes);
    }
    return Optional.of(use).filter(_ -> sharedBank && !changes.holds(Activation.STAKING));
  }

  /** Posts the block's own entries. One that is not a valid batch leaves no trace. */
  static void admit(BlockChanges changes) throws IOException {
    Settlement settlement = new Settlement(changes, Quotation.withoutAverages(Rates.NONE));
    for (ChainBlock.TimedEntry entry : changes.block.transactions()) {
      Optional<Posting> batch = read(entry, changes);
      if (batch.isPresent() && isNew(batch.get().hash(), changes)) {
        changes.post(batch.get());
        if (!batch.get().converts()) {
          settlement.settle(batch.get());
        }
      }
    }
  }

  private static boolean isNew(Hash hash, BlockChanges changes) throws IOException {
    Optional<Posting> earlier = changes.posting(hash);
    if (earlier.filter(posting -> posting.statusCode() <= 0).isPresent()) {
      changes.skip(
          Optional.of(hash), "it is a second copy of a batch that is pending or was rejected");
    }
    return earlier.isEmpty();
  }

  private static Optional<Posting> read(ChainBlock.TimedEntry timed, BlockChanges changes) {
    try {
      List<Transaction> transactions =
          Batch.validate(
                  timed.entry(),
                  timed.time(),
                  new TransactionRules(changes.network, changes.height()))
              .transactions();
      return Optional.of(
          new Posting(
              timed.entry().hash(),
              changes.height(),
              timed.time(),
              Posting.PENDING,
              IntStream.range(0, transactions.size())
                  .mapToObj(i -> Action.of(i, transactions.get(i)))
                  .toList()));
    } catch (InvalidBatchException _) {
      if (UntypedInputs.areIn(timed.entry())) {
        changes.skip(
            Optional.of(timed.entry().hash()),
            "it has an input without a type, padded to pass pegnetd's length check");
      }
      return Optional.empty();
    }
  }
}
