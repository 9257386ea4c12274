package pegminer.extras.shared;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import pegminer.factom.Entry;
import pegminer.factom.Hash;
import pegminer.factom.rpc.BlockClock;
import pegminer.factom.rpc.FactomdClient;
import pegminer.factom.rpc.NodeException;

/**
 * A chain's entries in the block being built. {@code firstEntry} is there if the chain starts in
 * that block.
 */
record PendingEntries(Optional<Hash> firstEntry, List<Hash> hashes) {
  private static final Duration BETWEEN_LOOKS = Duration.ofMillis(200);
  private static final Duration SLACK = Duration.ofSeconds(30);

  /**
   * For a tenth of each block, the entries of the last are neither pending nor saved. It waits that
   * out.
   */
  static PendingEntries of(FactomdClient node, Hash chainId) throws IOException {
    BlockClock clock = node.clock();
    for (long looks = clock.minuteLength().multipliedBy(2).plus(SLACK).dividedBy(BETWEEN_LOOKS);
        looks > 0;
        looks--) {
      int height = clock.height();
      Optional<PendingEntries> pending =
          clock.previousBlockSaved() ? Optional.of(list(node, chainId)) : pause();
      clock = node.clock();
      if (pending.isPresent() && clock.height() == height) {
        return pending.get();
      }
    }
    throw new IOException(
        "the node has not saved block " + (clock.height() - 1) + "; see that it is making blocks");
  }

  private static PendingEntries list(FactomdClient node, Hash chainId) throws NodeException {
    List<Hash> listed = node.pendingEntries(chainId);
    if (node.chainHead(chainId).isPresent()) {
      return new PendingEntries(Optional.empty(), listed);
    }
    // factomd mostly lists a first entry under the double hash of its chain's id, as its commit has
    // it.
    List<Hash> committed = node.pendingEntries(Hash.sha256(chainId.bytes().sha256()));
    for (Hash hash : Stream.concat(committed.stream(), listed.stream()).toList()) {
      if (starts(chainId, hash, node)) {
        return new PendingEntries(Optional.of(hash), listed);
      }
    }
    return new PendingEntries(Optional.empty(), listed);
  }

  private static boolean starts(Hash chainId, Hash entryHash, FactomdClient node)
      throws NodeException {
    try {
      Entry entry = node.entry(entryHash);
      return entry.chainId().equals(chainId)
          && Entry.first(entry.extIds(), entry.content()).equals(entry);
    } catch (NodeException.NotFound _) {
      // Paid for, and not revealed.
      return false;
    }
  }

  private static Optional<PendingEntries> pause() throws InterruptedIOException {
    try {
      Thread.sleep(BETWEEN_LOOKS);
      return Optional.empty();
    } catch (InterruptedException _) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted while waiting for a block to be saved");
    }
  }
}
