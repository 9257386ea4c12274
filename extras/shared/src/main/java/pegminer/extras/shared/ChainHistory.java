package pegminer.extras.shared;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import pegminer.factom.EntryBlock;
import pegminer.factom.Hash;
import pegminer.factom.rpc.FactomdClient;

/** Lists a chain's entries without fetching them, so that a reader holds one at a time. */
public final class ChainHistory {
  /** Anyone can add to any chain, and each entry takes a call to read. */
  public static final int MOST_ENTRIES = 100_000;

  /** An entry, and the block that holds it. */
  public record Item(int height, Hash entryHash) {}

  /** A chain with over {@link #MOST_ENTRIES}. */
  public static final class TooLongException extends IOException {
    TooLongException(Hash chainId) {
      super("chain " + chainId + " has over the limit of 100,000 entries");
    }
  }

  private ChainHistory() {}

  /** Oldest first. Empty if the chain is in no saved block. */
  public static List<Item> of(FactomdClient node, Hash chainId) throws IOException {
    Deque<Hash> keyMrs = new ArrayDeque<>();
    for (Hash keyMr = node.chainHead(chainId).orElse(Hash.ZERO);
        !keyMr.equals(Hash.ZERO);
        keyMr = node.linkOf(keyMr).previousKeyMr()) {
      if (keyMrs.size() == MOST_ENTRIES) {
        throw new TooLongException(chainId);
      }
      keyMrs.push(keyMr);
    }
    List<Item> items = new ArrayList<>();
    Hash previous = Hash.ZERO;
    for (Hash keyMr : keyMrs) {
      EntryBlock block = node.entryBlock(keyMr);
      if (!block.chainId().equals(chainId) || !block.previousKeyMr().equals(previous)) {
        throw new IOException("the node gave a block of another chain than " + chainId);
      }
      if (items.size() + block.items().size() > MOST_ENTRIES) {
        throw new TooLongException(chainId);
      }
      block.entryHashes().forEach(hash -> items.add(new Item(block.height(), hash)));
      previous = keyMr;
    }
    return items;
  }

  /** The saved entries, and if asked the pending ones after them. */
  public static List<Hash> hashes(FactomdClient node, Hash chainId, boolean withPending)
      throws IOException {
    return withPending
        ? withPending(node, chainId)
        : of(node, chainId).stream().map(Item::entryHash).toList();
  }

  /** The saved entries, and then those of the block being built, whose order is not yet certain. */
  public static List<Hash> withPending(FactomdClient node, Hash chainId) throws IOException {
    // Asked first, so that a block that is saved in between is not missed.
    PendingEntries pending = PendingEntries.of(node, chainId);
    List<Hash> saved = hashes(node, chainId, false);
    List<Hash> start = saved.isEmpty() ? pending.firstEntry().stream().toList() : saved;
    Set<Hash> known = Set.copyOf(start);
    return start.isEmpty()
        ? start
        : Stream.concat(
                start.stream(),
                pending.hashes().stream().filter(hash -> !known.contains(hash)).limit(MOST_ENTRIES))
            .toList();
  }
}
