package pegminer.factom;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import okio.ByteString;
import pegminer.factom.internal.Decoder;

/**
 * The block that names every chain's block at one height.
 *
 * @param time when the block began, in whole minutes
 * @param items in ascending order of chain id
 */
public record DirectoryBlock(
    int networkId,
    Hash previousKeyMr,
    Hash previousFullHash,
    Instant time,
    int height,
    List<Item> items) {
  /** A chain, and the KeyMR of its block. */
  public record Item(Hash chainId, Hash keyMr) {
    private ByteString encode() {
      return new Encoder().put(chainId).put(keyMr).finish();
    }
  }

  public DirectoryBlock {
    time = time.truncatedTo(ChronoUnit.MINUTES);
    items = List.copyOf(items);
  }

  /** Reads a block and checks its body against the root in its header. */
  public static DirectoryBlock decode(ByteString bytes) {
    Decoder in = new Decoder("the directory block", bytes);
    in.expectVersion(0);
    int networkId = (int) in.unsigned(4);
    Hash bodyRoot = new Hash(in.digest());
    Hash previousKeyMr = new Hash(in.digest());
    Hash previousFullHash = new Hash(in.digest());
    Instant time = Instant.ofEpochSecond(60 * in.unsigned(4));
    int height = in.count();
    List<Item> items = new ArrayList<>();
    for (int left = in.count(); left > 0; left--) {
      items.add(new Item(new Hash(in.digest()), new Hash(in.digest())));
    }
    in.expectEnd();
    DirectoryBlock block =
        new DirectoryBlock(networkId, previousKeyMr, previousFullHash, time, height, items);
    in.require(block.bodyRoot().equals(bodyRoot), "has a body that does not match its header");
    return block;
  }

  public ByteString encode() {
    Encoder out = new Encoder().put(header());
    items.forEach(item -> out.put(item.encode()));
    return out.finish();
  }

  /** The KeyMR of the chain's entry block at this height, if it has one. */
  public Optional<Hash> entryBlockOf(Hash chainId) {
    return items.stream()
        .filter(item -> item.chainId().equals(chainId))
        .map(Item::keyMr)
        .findFirst();
  }

  public Hash bodyRoot() {
    return Merkle.root(items.stream().map(item -> Hash.sha256(item.encode())).toList());
  }

  public Hash headerHash() {
    return Hash.sha256(header());
  }

  public Hash keyMr() {
    return Merkle.keyMr(header(), bodyRoot());
  }

  public Hash fullHash() {
    return Hash.sha256(encode());
  }

  private ByteString header() {
    return new Encoder()
        .put(1, 0)
        .put(4, Integer.toUnsignedLong(networkId))
        .put(bodyRoot())
        .put(previousKeyMr)
        .put(previousFullHash)
        .put(4, time.getEpochSecond() / 60)
        .put(4, height)
        .put(4, items.size())
        .finish();
  }
}
