package pegminer.miner.round;

import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import pegminer.factom.Hash;
import pegminer.factom.rpc.FactomdClient;
import pegminer.factom.rpc.NodeException;
import pegminer.grader.BlockStore;
import pegminer.grader.GradedBlock;
import pegminer.grader.Grader;
import pegminer.grader.Network;
import pegminer.grader.QuickGrader;
import pegminer.miner.nodes.ClockReading;
import pegminer.miner.nodes.NodePool;

/** The graded chain, read through whichever node is sound. */
public final class GradedChain {
  /** A dispute that a resync has not ended would only cost the same again in every block. */
  private static final int BLOCKS_BETWEEN_RESYNCS = 24;

  private final NodePool nodes;
  private final QuickGrader grader;
  private final BlockStore store;
  private final boolean fromFirst;
  private final Consumer<RoundEvent> events;
  private OptionalInt resyncedAt = OptionalInt.empty();
  private int lastDisputed = -1;

  /** Entries that it fetches through the grader are not fetched again with their block. */
  @FunctionalInterface
  interface PendingTask {
    void run(FactomdClient client, QuickGrader grader) throws IOException;
  }

  /** {@code fromFirst} refuses a fast start, however long the chain. */
  public GradedChain(
      NodePool nodes,
      Network network,
      Grader grader,
      BlockStore store,
      boolean fromFirst,
      Consumer<RoundEvent> events) {
    this.nodes = nodes;
    this.grader =
        new QuickGrader(nodes.statuses().getFirst().node().client(), network, grader, store);
    this.store = store;
    this.fromFirst = fromFirst;
    this.events = events;
  }

  /** The block that the next records build on. If it is disputed, recent blocks are graded anew. */
  GradedBlock newest(ClockReading reading) throws IOException {
    int height = reading.clock().savedHeight();
    store.follow(reading.network());
    GradedBlock block = at(height);
    if (!block.isDisputed()) {
      return block;
    }
    if (height != lastDisputed) {
      lastDisputed = height;
      events.accept(new RoundEvent.Disputed(block));
    }
    if (resyncedAt.isPresent()
        && Math.abs(height - resyncedAt.getAsInt()) < BLOCKS_BETWEEN_RESYNCS) {
      return block;
    }
    GradedBlock again;
    try {
      again = nodes.read(node -> grader.on(node.client()).regrade(height));
    } catch (NodeException e) {
      events.accept(
          new RoundEvent.Warning(
              "the resync failed, so we keep to our own grading: " + e.getMessage()));
      return block;
    }
    resyncedAt = again.isDisputed() ? OptionalInt.of(height) : OptionalInt.empty();
    events.accept(new RoundEvent.Resynced(again));
    // Where retention has cut the history short, a resync can only presume.
    return fromFirst && again.isPresumed() ? at(height) : again;
  }

  Hash parentOf(ClockReading reading) throws IOException {
    return nodes.read(node -> node.client().directoryBlock(reading.clock().savedHeight())).keyMr();
  }

  GradedBlock at(int height) throws IOException {
    try {
      return nodes.read(
          node -> {
            QuickGrader there = grader.on(node.client());
            return fromFirst
                ? there.gradeFromFirst(height, progress())
                : there.gradeFromRecent(height);
          });
    } catch (NodeException.NotFound e) {
      throw new NodeException.Unreachable(
          "block %s cannot be graded until the node has all of its entries: %s"
              .formatted(height, e.getMessage()),
          e);
    }
  }

  /** Does optional work on the node in use, giving each call at most {@code limit}. */
  void tryOnce(Duration limit, PendingTask task) {
    Optional<FactomdClient> client = nodes.answering().map(node -> node.impatientClient(limit));
    try {
      if (client.isPresent()) {
        task.run(client.get(), grader.on(client.get()));
      }
    } catch (IOException _) {
      // Not held against the node: the limit may be tight, and a proxy may bar the method.
    }
  }

  private QuickGrader.Progress progress() {
    return new QuickGrader.Progress() {
      @Override
      public void graded(int done, int total) {
        events.accept(new RoundEvent.Syncing(done, total));
      }
    };
  }
}
