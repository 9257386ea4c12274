package pegminer.miner.nodes;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import pegminer.factom.Hash;

/**
 * Which network is ours. A node that is on another is either misconfigured or has been reset, and
 * only the second may take the miner with it.
 */
final class NetworkIdentity {
  private final Set<Node> seenOnIt = new HashSet<>();
  private Optional<Hash> network;

  NetworkIdentity(Optional<Hash> stored) {
    this.network = stored;
  }

  boolean isForeign(Node node) {
    return node.network().isPresent() && !node.network().equals(network);
  }

  /**
   * Once no node that answers is on our network, follows one that used to be. If none has been in
   * this run, the first URL decides, or a later one when all before it answer without the chain.
   *
   * @return whether it has left one network for another
   */
  boolean review(List<Node> nodes) {
    List<Node> ours =
        nodes.stream().filter(node -> node.network().isPresent() && !isForeign(node)).toList();
    seenOnIt.addAll(ours);
    if (!ours.isEmpty() || !nodes.stream().allMatch(Node::hasBeenAsked)) {
      return false;
    }
    boolean known = network.isPresent();
    Optional<Hash> next =
        (seenOnIt.isEmpty()
                ? nodes.stream().takeWhile(node -> !known || node.outage().isEmpty())
                : nodes.stream().filter(seenOnIt::contains))
            .flatMap(node -> node.network().stream())
            .findFirst();
    if (next.isPresent()) {
      network = next;
      seenOnIt.clear();
      nodes.stream().filter(node -> node.network().equals(next)).forEach(seenOnIt::add);
    }
    return known && next.isPresent();
  }
}
