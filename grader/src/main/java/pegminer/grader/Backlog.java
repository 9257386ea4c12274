package pegminer.grader;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import pegminer.factom.EntryBlock;
import pegminer.factom.Hash;
import pegminer.factom.rpc.FactomdClient;
import pegminer.factom.rpc.NodeException;

/**
 * The entry blocks that remain to be graded. A chain links backwards and is graded forwards, so
 * this walks back first. It remembers one KeyMR in every {@value #STRIDE} and finds the rest again.
 */
final class Backlog {
  private static final int STRIDE = 256;

  private final FactomdClient node;
  private final int lowest;
  private final int highest;
  private final Known known;

  /** The newest KeyMR of each full stride, oldest first. */
  private final Deque<Hash> milestones = new ArrayDeque<>();

  /** What lies before the full strides, oldest first. */
  private final Deque<Hash> rest = new ArrayDeque<>();

  private Hash next;
  private Optional<GradedBlock> base = Optional.empty();

  /** Finds a graded block that the walk may stop at, {@code depth} blocks before the newest. */
  @FunctionalInterface
  interface Known {
    Optional<GradedBlock> find(Hash keyMr, int depth) throws IOException;
  }

  /** Takes the blocks from {@code lowest} to {@code highest}, at or before {@code newest}. */
  Backlog(FactomdClient node, Hash newest, int lowest, int highest, Known known) {
    this.node = node;
    this.next = newest;
    this.lowest = lowest;
    this.highest = highest;
    this.known = known;
  }

  /** Walks back until it holds {@code most} blocks, and says whether it has found them all. */
  boolean walkBack(int most) throws IOException {
    while (!next.equals(Hash.ZERO)) {
      base = known.find(next, size()).filter(block -> block.rules().height() <= highest);
      if (base.isPresent()) {
        return true;
      }
      if (size() >= most) {
        return false;
      }
      FactomdClient.ChainLink block = node.linkOf(next);
      if (block.height() >= lowest && block.height() <= highest) {
        push(next);
      }
      next = block.height() < lowest ? Hash.ZERO : block.previousKeyMr();
    }
    return true;
  }

  int size() {
    return milestones.size() * STRIDE + rest.size();
  }

  /** The graded block before the oldest here; empty at the chain's start. */
  Optional<GradedBlock> base() {
    return base;
  }

  Cursor oldestFirst() {
    return new Cursor();
  }

  /** One pass over the blocks. */
  final class Cursor {
    private final Deque<Hash> ahead = new ArrayDeque<>(rest);
    private final Deque<Hash> strides = new ArrayDeque<>(milestones);

    private Optional<Hash> last = base.map(_ -> next);

    boolean hasNext() {
      return !ahead.isEmpty() || !strides.isEmpty();
    }

    EntryBlock next() throws IOException {
      if (ahead.isEmpty()) {
        ahead.push(strides.pop());
        while (ahead.size() < STRIDE) {
          ahead.push(node.linkOf(ahead.getFirst()).previousKeyMr());
        }
      }
      Hash keyMr = ahead.pop();
      EntryBlock block = node.entryBlock(keyMr);
      // The walk back took the node's word for the links.
      if (last.isPresent() && !last.get().equals(block.previousKeyMr())) {
        throw new NodeException.Unreachable("the node left a block out of the record chain", null);
      }
      last = Optional.of(keyMr);
      return block;
    }
  }

  private void push(Hash keyMr) {
    if (rest.size() == STRIDE) {
      milestones.push(rest.getLast());
      rest.clear();
    }
    rest.push(keyMr);
  }
}
