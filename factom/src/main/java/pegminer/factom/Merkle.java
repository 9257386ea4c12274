package pegminer.factom;

import java.util.ArrayList;
import java.util.List;
import okio.ByteString;

/** Factom's Merkle trees. */
public final class Merkle {
  private Merkle() {}

  /** The root over {@code leaves}, in which an odd last node pairs with itself. */
  public static Hash root(List<Hash> leaves) {
    if (leaves.isEmpty()) {
      throw new IllegalArgumentException("a Merkle tree needs a leaf");
    }
    List<Hash> level = leaves;
    while (level.size() > 1) {
      List<Hash> parents = new ArrayList<>();
      for (int i = 0; i < level.size(); i += 2) {
        parents.add(parent(level.get(i), level.get(Math.min(i + 1, level.size() - 1))));
      }
      level = parents;
    }
    return level.getFirst();
  }

  /** The key Merkle root, by which a block is known. */
  public static Hash keyMr(ByteString header, Hash bodyRoot) {
    return parent(Hash.sha256(header), bodyRoot);
  }

  private static Hash parent(Hash left, Hash right) {
    return Hash.sha256(new Encoder().put(left).put(right).finish());
  }
}
