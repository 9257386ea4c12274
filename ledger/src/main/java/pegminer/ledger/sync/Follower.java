package pegminer.ledger.sync;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import pegminer.factom.Hash;
import pegminer.factom.rpc.FactomdClient;
import pegminer.factom.rpc.NodeException;
import pegminer.ledger.rules.BlockOutcome;
import pegminer.ledger.rules.LedgerStep;
import pegminer.ledger.rules.Tip;
import pegminer.ledger.store.LedgerReader;
import pegminer.ledger.store.LedgerStore;

/** Keeps a ledger up with its nodes. It asks them only for saved blocks. */
public final class Follower {
  /** So that a spare node that hangs holds nothing up for long. */
  private static final Duration SPARE_PATIENCE = Duration.ofSeconds(2);

  private final List<FactomdClient> nodes;
  private final LedgerStore store;
  private final LedgerStep step;
  private final Listener listener;

  /** Told what it does, on the thread that calls it. */
  public interface Listener {
    /** {@code target} is the node's newest block. */
    default void onBlock(BlockOutcome outcome, int target) {}

    /** No node has the ledger's blocks, so it has been emptied. */
    default void onReset() {}
  }

  /** The {@code store} must only ever be used with this step's rules and table. */
  public Follower(
      List<FactomdClient> nodes, LedgerStore store, LedgerStep step, Listener listener) {
    this.nodes = List.copyOf(nodes);
    this.store = store;
    this.step = step;
    this.listener = listener;
  }

  /**
   * Adds what the nodes have saved. A node with another history is passed over, unless every node
   * has one: the ledger then starts again.
   *
   * @return the newest height that a node has
   * @throws IOException if no node served, or the store failed; the blocks added until then stay
   */
  public int catchUp() throws IOException {
    Tip start = tip();
    List<NodeException> failures = new ArrayList<>();
    OptionalInt newest = OptionalInt.empty();
    for (FactomdClient node : nodes) {
      try {
        int saved = (newest.isPresent() ? node.within(SPARE_PATIENCE) : node).savedHeight();
        if (saved > newest.orElse(-1) && sharesHistory(node, saved)) {
          follow(node, saved);
          newest = OptionalInt.of(saved);
        }
      } catch (NodeException e) {
        failures.add(e);
      }
    }
    if (newest.isPresent()) {
      return newest.getAsInt();
    }
    if (!failures.isEmpty()) {
      throw failures.getFirst();
    }
    store.forget(start);
    listener.onReset();
    return catchUp();
  }

  /** A block's KeyMR vouches for all before it, so the newest that both have decides. */
  private boolean sharesHistory(FactomdClient node, int saved) throws IOException {
    int height = Math.min(saved, tip().height());
    Optional<Hash> ours = store.read(ledger -> ledger.keyMrAt(height));
    return ours.isEmpty() || ours.get().equals(node.directoryBlock(height).keyMr());
  }

  private void follow(FactomdClient node, int saved) throws IOException {
    // Another process may add blocks meanwhile, and this one then goes on from those.
    for (Tip tip = tip(); nextAfter(tip) <= saved; ) {
      try (BlockFetcher blocks = new BlockFetcher(node, step.network(), nextAfter(tip), saved)) {
        addWhileTheyFollow(blocks, saved);
      }
      Tip reached = tip();
      if (reached.keyMr().equals(tip.keyMr())) {
        throw new NodeException.Unreachable(
            "the node's block " + nextAfter(tip) + " does not follow the ledger's newest", null);
      }
      tip = reached;
    }
  }

  private void addWhileTheyFollow(BlockFetcher blocks, int saved) throws IOException {
    while (blocks.hasNext()) {
      Optional<BlockOutcome> added = store.append(blocks.next(), step);
      if (added.isEmpty()) {
        return;
      }
      listener.onBlock(added.get(), saved);
    }
  }

  private int nextAfter(Tip tip) {
    return Math.max(tip.height() + 1, Tip.firstHeight(step.network()));
  }

  private Tip tip() throws IOException {
    return store.read(LedgerReader::tip);
  }
}
