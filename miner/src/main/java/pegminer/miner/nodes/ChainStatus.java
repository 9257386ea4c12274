package pegminer.miner.nodes;

import pegminer.factom.Hash;
import pegminer.factom.rpc.BlockClock;
import pegminer.factom.rpc.FactomdClient;
import pegminer.factom.rpc.NodeException;

/**
 * What is asked of a node once a block, beside its clock.
 *
 * @param network the KeyMR of its directory block 1; block 0 is the same on every private network
 */
record ChainStatus(Hash network, boolean hasChain, int entryHeight) {
  /** A sound node's entries trail its blocks by one or two. */
  private static final int MOST_ENTRY_LAG = 10;

  static ChainStatus of(Node node, BlockClock now, Hash chain) throws NodeException {
    return new ChainStatus(
        now.savedHeight() < 1 ? Hash.ZERO : firstBlock(node),
        node.query(client -> client.chainHead(chain)).isPresent(),
        node.query(FactomdClient::entryHeight));
  }

  /** factomd answers while it reads its database, with old heights and its entries far ahead. */
  boolean isLoading(BlockClock now) {
    return now.savedHeight() < 1 || entryHeight > now.savedHeight() + 1;
  }

  boolean isReady(BlockClock now) {
    return hasChain && !isLoading(now) && !lacksEntries(now);
  }

  boolean lacksEntries(BlockClock now) {
    return entryHeight < now.savedHeight() - MOST_ENTRY_LAG;
  }

  private static Hash firstBlock(Node node) throws NodeException {
    return node.query(client -> client.directoryBlock(1)).keyMr();
  }
}
