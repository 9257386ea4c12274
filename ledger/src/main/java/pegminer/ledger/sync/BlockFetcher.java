package pegminer.ledger.sync;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import pegminer.factom.DirectoryBlock;
import pegminer.factom.Entry;
import pegminer.factom.EntryBlock;
import pegminer.factom.Hash;
import pegminer.factom.rpc.FactomdClient;
import pegminer.factom.rpc.NodeException;
import pegminer.grader.Network;
import pegminer.grader.RawRecord;
import pegminer.grader.schedule.Activation;
import pegminer.ledger.rules.ChainBlock;

/** Fetches a run of blocks, a few ahead of the one that is being worked on. */
final class BlockFetcher implements AutoCloseable {
  private static final int BLOCKS_AHEAD = 4;
  private static final int TRIES = 3;

  private final FactomdClient node;
  private final Network network;
  private final int last;
  private final Deque<Future<ChainBlock>> ahead = new ArrayDeque<>();
  private final ExecutorService threads =
      Executors.newFixedThreadPool(
          BLOCKS_AHEAD, Thread.ofVirtual().name("ledger-fetcher").factory());
  private int next;

  /** Both heights are included. */
  BlockFetcher(FactomdClient node, Network network, int first, int last) {
    this.node = node;
    this.network = network;
    this.next = first;
    this.last = last;
  }

  boolean hasNext() {
    return !ahead.isEmpty() || next <= last;
  }

  /** All of the next block, or nothing. */
  ChainBlock next() throws IOException {
    while (ahead.size() < BLOCKS_AHEAD && next <= last) {
      int height = next++;
      ahead.add(threads.submit(() -> fetch(height)));
    }
    try {
      return ahead.removeFirst().get();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof IOException failure) {
        throw failure;
      }
      throw new IllegalStateException("fetching a block failed", e);
    } catch (InterruptedException _) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted while fetching a block");
    }
  }

  @Override
  public void close() {
    threads.shutdownNow();
    threads.close();
  }

  private ChainBlock fetch(int height) throws NodeException {
    DirectoryBlock directory = node.directoryBlock(height);
    boolean staking = Activation.STAKING.holds(network, height);
    return new ChainBlock(
        height,
        directory.keyMr(),
        directory.previousKeyMr(),
        directory.time(),
        records(directory, network.recordChain()),
        staking ? records(directory, network.stakingChain()) : List.of(),
        Activation.TRANSACTIONS.holds(network, height) ? transactions(directory) : List.of(),
        staking ? List.of() : node.factoidBlock(directory).transactions());
  }

  private List<RawRecord> records(DirectoryBlock directory, Hash chain) throws NodeException {
    List<RawRecord> records = new ArrayList<>();
    for (EntryBlock.Item item : items(directory, chain)) {
      Entry entry = entry(item.entryHash());
      records.add(new RawRecord(item.entryHash(), entry.extIds(), entry.content()));
    }
    return records;
  }

  private List<ChainBlock.TimedEntry> transactions(DirectoryBlock directory) throws NodeException {
    List<ChainBlock.TimedEntry> entries = new ArrayList<>();
    for (EntryBlock.Item item : items(directory, network.transactionChain())) {
      entries.add(
          new ChainBlock.TimedEntry(
              entry(item.entryHash()),
              directory.time().plus(Duration.ofMinutes(item.minute() + 1))));
    }
    return entries;
  }

  private List<EntryBlock.Item> items(DirectoryBlock directory, Hash chain) throws NodeException {
    Optional<Hash> keyMr = directory.entryBlockOf(chain);
    return keyMr.isEmpty() ? List.of() : node.entryBlock(keyMr.get()).items();
  }

  /** Or a large block would never be fetched whole over a link that loses a call now and then. */
  private Entry entry(Hash hash) throws NodeException {
    for (int tries = 1; ; tries++) {
      try {
        return node.entry(hash);
      } catch (NodeException e) {
        if (tries == TRIES || Thread.currentThread().isInterrupted()) {
          throw e;
        }
      }
    }
  }
}
