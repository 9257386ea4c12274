package pegminer.extras.wasm;

import java.io.IOException;
import java.util.Iterator;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import pegminer.extras.shared.ChainHistory;
import pegminer.factom.Entry;
import pegminer.factom.Hash;
import pegminer.factom.rpc.FactomdClient;

/**
 * Works out a contract's state by making the calls on its chain, oldest first. Not safe to share
 * between threads.
 */
public final class ContractReplay {
  private final FactomdClient node;
  private final Iterator<Hash> entries;
  private final Contract contract;
  private final long mostGas;
  private long gas;
  private int junkEntries;

  /** A call on the chain, and how it ended. */
  public record Step(Hash entryHash, ContractCall call, CallOutcome outcome) {}

  /** The chain's calls take more gas than the reader will spend on it. */
  public static final class GasLimitException extends IOException {
    GasLimitException(long mostGas) {
      super(String.format(Locale.ROOT, "the contract's calls take over %,d gas in all", mostGas));
    }
  }

  private ContractReplay(
      FactomdClient node, Iterator<Hash> entries, Contract contract, long mostGas) {
    this.node = node;
    this.entries = entries;
    this.contract = contract;
    this.mostGas = mostGas;
  }

  /**
   * Stands before the first call. Empty if there is no such chain.
   *
   * @param withPending whether to count the block being built, whose order is not yet certain
   * @param mostGas for all the calls together, since anyone can add calls
   */
  public static Optional<ContractReplay> start(
      FactomdClient node, Hash chainId, boolean withPending, long mostGas) throws IOException {
    Iterator<Hash> entries = ChainHistory.hashes(node, chainId, withPending).iterator();
    if (!entries.hasNext()) {
      return Optional.empty();
    }
    Entry first = node.entry(entries.next());
    try {
      return Optional.of(
          new ContractReplay(node, entries, new Contract(Publication.read(first)), mostGas));
    } catch (IllegalArgumentException e) {
      throw new IOException(
          "chain " + chainId + " is no contract that can run: " + e.getMessage(), e);
    }
  }

  /**
   * Makes the next call. Empty at the chain's end. After it has thrown, the replay is of no more
   * use.
   */
  public Optional<Step> next() throws IOException {
    while (entries.hasNext()) {
      Hash hash = entries.next();
      Optional<ContractCall> call = ContractCall.read(node.entry(hash));
      if (call.isPresent()) {
        CallOutcome outcome = contract.apply(call.get());
        gas += outcome.gas();
        if (gas > mostGas) {
          throw new GasLimitException(mostGas);
        }
        return Optional.of(new Step(hash, call.get(), outcome));
      }
      junkEntries++;
    }
    return Optional.empty();
  }

  /** Makes all the calls that are left. */
  public void finish(Consumer<Step> observer) throws IOException {
    for (Optional<Step> step = next(); step.isPresent(); step = next()) {
      observer.accept(step.get());
    }
  }

  /** Makes the calls up to the first with this entry hash. Empty if there is none. */
  public Optional<Step> runTo(Hash entryHash) throws IOException {
    Optional<Step> step = next();
    while (step.isPresent() && !step.get().entryHash().equals(entryHash)) {
      step = next();
    }
    return step;
  }

  /** A copy of the contract as it stands, on which calls can be simulated. */
  public Contract contract() {
    return contract.copy();
  }

  /** So far. */
  public long gas() {
    return gas;
  }

  /** So far. */
  public int junkEntries() {
    return junkEntries;
  }
}
