package pegminer.extras.identity;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import okio.ByteString;

/**
 * A Bitcoin key with which a server may anchor blocks. factomd demands one of a server, and never
 * uses it.
 *
 * @param level from 0; a higher one overrules a lower one
 * @param type 0 for the hash of a public key, 1 for that of a script
 */
public record AnchorKey(int level, int type, ByteString hash) {
  static final int SIZE = 20;

  public AnchorKey {
    if ((level | type) >>> Byte.SIZE != 0 || hash.size() != SIZE) {
      throw new IllegalArgumentException(
          "an anchor key has 20 bytes, and its level and type one each");
    }
  }

  /** It replaces the key of the same level and type, if there is one. */
  List<AnchorKey> addedTo(List<AnchorKey> keys) {
    Predicate<AnchorKey> replaced = key -> key.level == level && key.type == type;
    return keys.stream().anyMatch(replaced)
        ? keys.stream().map(key -> replaced.test(key) ? this : key).toList()
        : Stream.concat(keys.stream(), Stream.of(this)).toList();
  }
}
