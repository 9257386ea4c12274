package pegminer.factom;

import java.util.ArrayList;
import java.util.List;
import okio.ByteString;
import pegminer.factom.internal.Decoder;

/**
 * One chain's entries at one height.
 *
 * @param previousKeyMr zero in the chain's first block
 * @param sequence how many blocks the chain has before this one
 */
public record EntryBlock(
    Hash chainId,
    Hash previousKeyMr,
    Hash previousFullHash,
    int sequence,
    int height,
    List<Item> items) {
  private static final ByteString MARKER_START = ByteString.of(new byte[Hash.SIZE - 1]);

  /** An entry, and the minute (0 to 9) in which it was accepted. */
  public record Item(Hash entryHash, int minute) {}

  public EntryBlock {
    items = List.copyOf(items);
    if (items.isEmpty()) {
      throw new IllegalArgumentException("an entry block has at least one entry");
    }
  }

  /** Reads a block and checks its body against the root in its header. */
  public static EntryBlock decode(ByteString bytes) {
    Decoder in = new Decoder("the entry block", bytes);
    Hash chainId = new Hash(in.digest());
    in.digest(); // The body root, which the comparison below checks.
    Hash previousKeyMr = new Hash(in.digest());
    Hash previousFullHash = new Hash(in.digest());
    int sequence = in.count();
    int height = in.count();
    List<Item> items = readItems(in, in.count());
    EntryBlock block =
        new EntryBlock(chainId, previousKeyMr, previousFullHash, sequence, height, items);
    in.require(block.encode().equals(bytes), "has a body that does not match its header");
    return block;
  }

  public ByteString encode() {
    List<Hash> body = body();
    Encoder out = new Encoder().put(header(body.size(), Merkle.root(body)));
    body.forEach(out::put);
    return out.finish();
  }

  /** The entries' hashes, in block order. */
  public List<Hash> entryHashes() {
    return items.stream().map(Item::entryHash).toList();
  }

  public Hash keyMr() {
    List<Hash> body = body();
    Hash root = Merkle.root(body);
    return Merkle.keyMr(header(body.size(), root), root);
  }

  public Hash fullHash() {
    return Hash.sha256(encode());
  }

  private ByteString header(int bodyLength, Hash bodyRoot) {
    return new Encoder()
        .put(chainId)
        .put(bodyRoot)
        .put(previousKeyMr)
        .put(previousFullHash)
        .put(4, sequence)
        .put(4, height)
        .put(4, bodyLength)
        .finish();
  }

  /** The entry hashes, with a marker after each minute that has any. */
  private List<Hash> body() {
    List<Hash> body = new ArrayList<>();
    for (int i = 0; i < items.size(); i++) {
      Item item = items.get(i);
      body.add(item.entryHash());
      if (i + 1 == items.size() || items.get(i + 1).minute() != item.minute()) {
        body.add(new Hash(new Encoder().put(MARKER_START).put(1, item.minute() + 1).finish()));
      }
    }
    return body;
  }

  private static List<Item> readItems(Decoder in, int count) {
    List<Item> items = new ArrayList<>();
    List<Hash> unmarked = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      Hash hash = new Hash(in.digest());
      if (hash.bytes().startsWith(MARKER_START)) {
        int minute = hash.bytes().getByte(Hash.SIZE - 1) - 1;
        unmarked.forEach(entryHash -> items.add(new Item(entryHash, minute)));
        unmarked.clear();
      } else {
        unmarked.add(hash);
      }
    }
    return items;
  }
}
