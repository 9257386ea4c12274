package pegminer.grader;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import pegminer.factom.EntryBlock;
import pegminer.factom.Hash;
import pegminer.factom.rpc.FactomdClient;

/**
 * Grades a node's record chain. A block's outcome depends on every block before it, so the first
 * call grades from the chain's start; the store then spares later calls that work.
 */
public final class QuickGrader {
  private final FactomdClient node;
  private final Network network;
  private final Grader grader;
  private final BlockStore store;

  /** The {@code store} must only ever be used with this network's rules and this table. */
  public QuickGrader(FactomdClient node, Network network, Grader grader, BlockStore store) {
    this.node = node;
    this.network = network;
    this.grader = grader;
    this.store = store;
  }

  /**
   * The outcome at a height that the node has saved. A height at which the chain has no entries
   * gives a block without any, which carries the previous winners forward.
   *
   * @throws IllegalArgumentException below the network's first height
   * @throws IOException if the node or the store fails; no block is ever graded in part
   */
  public GradedBlock grade(int height) throws IOException {
    if (network.versionAt(height).isEmpty()) {
      throw new IllegalArgumentException(network.name() + " starts at " + network.firstHeight());
    }
    Optional<GradedBlock> latest = latestUpTo(height);
    return latest.isPresent() && latest.get().rules().height() == height
        ? latest.get()
        : grader.grade(rules(height, latest), List.of());
  }

  /** What a record must agree with at {@code height}, once the block before it is saved. */
  public BlockRules rulesAt(int height) throws IOException {
    return rules(height, latestUpTo(height - 1));
  }

  /** Walks back to a block that is stored already, then grades forward. */
  private Optional<GradedBlock> latestUpTo(int height) throws IOException {
    Deque<Hash> ungraded = new ArrayDeque<>();
    Optional<GradedBlock> latest = Optional.empty();
    for (Hash keyMr = startOfWalk(height); !keyMr.equals(Hash.ZERO); ) {
      Optional<GradedBlock> stored = store.find(keyMr);
      if (stored.isPresent() && stored.get().rules().height() <= height) {
        latest = stored;
        break;
      }
      EntryBlock block = node.entryBlock(keyMr);
      if (block.height() < network.firstHeight()) {
        break;
      }
      if (block.height() <= height) {
        ungraded.push(keyMr);
      }
      keyMr = block.previousKeyMr();
    }
    // Only the KeyMRs were kept, at the price of a second fetch: a chain's blocks can fill memory.
    for (Hash keyMr : ungraded) {
      latest = Optional.of(gradeAndStore(node.entryBlock(keyMr), latest));
    }
    return latest;
  }

  /** The directory block comes first, since it cannot lag behind its own height as a head can. */
  private Hash startOfWalk(int height) throws IOException {
    Hash chain = network.recordChain();
    Optional<Hash> atHeight = node.directoryBlock(height).entryBlockOf(chain);
    return atHeight.isPresent() ? atHeight.get() : node.chainHead(chain).orElse(Hash.ZERO);
  }

  private GradedBlock gradeAndStore(EntryBlock block, Optional<GradedBlock> previous)
      throws IOException {
    List<RawRecord> entries = EntryFetcher.fetch(node, block.entryHashes());
    GradedBlock graded = grader.grade(rules(block.height(), previous), entries);
    store.add(block, graded);
    return graded;
  }

  private BlockRules rules(int height, Optional<GradedBlock> previous) {
    OprVersion version = network.versionAt(height).orElseThrow();
    List<String> winners = previous.map(GradedBlock::winners).orElse(List.of());
    return new BlockRules(height, version, winners);
  }
}
