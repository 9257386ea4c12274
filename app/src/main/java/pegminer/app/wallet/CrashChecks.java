package pegminer.app.wallet;

import java.util.Optional;
import java.util.Set;
import pegminer.factom.Entry;
import pegminer.factom.Hash;
import pegminer.grader.Network;
import pegminer.grader.fat2.Batch;
import pegminer.grader.fat2.InvalidBatchException;
import pegminer.ledger.rules.Bank;
import pegminer.ledger.rules.UntypedInputs;

/** Keeps off the chain the entries that would stop every pegnetd on the network for good. */
public final class CrashChecks {
  /** pegnetd's {@code TestNet} has chains of its own, under no name that is known. */
  private static final Set<Hash> STAKING_CHAINS =
      Set.of(
          Network.MAINNET.stakingChain(),
          Network.TESTNET.stakingChain(),
          Hash.parse("e3b1668158026b2450d123ba993aca5367a8b96c6018f63640101a28b8ab5bc7"));

  private CrashChecks() {}

  /** Why the entry must not be published in the block that is {@code building}, if it must not. */
  public static Optional<String> danger(Entry entry, Network network, int building) {
    if (STAKING_CHAINS.contains(entry.chainId()) && entry.extIds().size() < 2) {
      return Optional.of(
          "an entry on the staking chain with fewer than two ExtIDs crashes pegnetd, at every start; nothing was spent");
    }
    return entry.chainId().equals(network.transactionChain())
        ? stall(entry, network, building + 1)
            .map(batch -> "pegnetd can stall for good on a batch " + batch + "; nothing was spent")
        : Optional.empty();
  }

  private static Optional<String> stall(Entry entry, Network network, int height) {
    try {
      boolean stalls =
          Bank.mayStallOn(Batch.decode(entry.content()).transactions(), network, height);
      return Optional.of("that converts into PEG, and also transfers or spends PEG")
          .filter(_ -> stalls);
    } catch (InvalidBatchException _) {
      return Optional.of("that has an input without a type")
          .filter(_ -> UntypedInputs.areIn(entry));
    }
  }
}
