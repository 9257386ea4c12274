package pegminer.factom;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import okio.ByteString;
import pegminer.factom.internal.Decoder;

/** The factoid transactions at one height. The first is the coinbase. */
public record FactoidBlock(Hash keyMr, List<FactoidTransaction> transactions) {
  private static final Hash CHAIN = Hash.parse("0".repeat(63) + "f");
  private static final int END_OF_MINUTE = 0;

  public FactoidBlock {
    transactions = List.copyOf(transactions);
  }

  /** Reads a block and checks its body against the root in its header. */
  public static FactoidBlock decode(ByteString bytes) {
    Decoder in = new Decoder("the factoid block", bytes);
    in.require(new Hash(in.digest()).equals(CHAIN), "is of another chain");
    Hash bodyRoot = new Hash(in.digest());
    in.bytes(2 * Hash.SIZE + Long.BYTES + Integer.BYTES); // Its links, credit rate and height.
    in.bytes(in.varInt() & Long.MAX_VALUE); // The header's expansion.
    in.bytes(2 * Integer.BYTES); // The body's count and size, which its root vouches for.
    ByteString header = bytes.substring(0, in.position());

    List<FactoidTransaction> transactions = new ArrayList<>();
    List<Hash> leaves = new ArrayList<>();
    while (in.hasMore()) {
      int start = in.position();
      long tag = in.unsigned(1);
      if (tag != END_OF_MINUTE) {
        in.require(tag == FactoidTransaction.VERSION, "has a transaction of an unknown version");
        transactions.add(FactoidTransaction.readAfterVersion(in));
      }
      leaves.add(Hash.sha256(bytes.substring(start, in.position())));
    }
    in.require(Merkle.root(leaves).equals(bodyRoot), "has a body that does not match its header");
    return new FactoidBlock(Merkle.keyMr(header, bodyRoot), transactions);
  }

  /** Whether that directory block names this one. */
  public boolean isIn(DirectoryBlock directory) {
    return directory.entryBlockOf(CHAIN).equals(Optional.of(keyMr));
  }
}
