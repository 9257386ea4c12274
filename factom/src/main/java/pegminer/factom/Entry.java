package pegminer.factom;

import java.util.ArrayList;
import java.util.List;
import okio.ByteString;
import pegminer.factom.internal.Decoder;

/** A record on a chain. Its ExtIDs, with two bytes more each, and content fill at most 10 KiB. */
public record Entry(Hash chainId, List<ByteString> extIds, ByteString content) {
  private static final int MAX_PAYLOAD = 10240;
  private static final int BYTES_PER_CREDIT = 1024;

  public Entry {
    extIds = List.copyOf(extIds);
    long payload = extIdsSize(extIds) + content.size();
    if (payload > MAX_PAYLOAD) {
      throw new IllegalArgumentException(
          "an entry holds at most " + MAX_PAYLOAD + " bytes, not " + payload);
    }
  }

  /** The first entry of the chain that {@code extIds} name. */
  public static Entry first(List<ByteString> extIds, ByteString content) {
    Encoder hashes = new Encoder();
    extIds.forEach(extId -> hashes.put(extId.sha256()));
    return new Entry(Hash.sha256(hashes.finish()), extIds, content);
  }

  public static Entry decode(ByteString bytes) {
    Decoder in = new Decoder("the entry", bytes);
    in.expectVersion(0);
    Hash chainId = new Hash(in.digest());
    Decoder section = new Decoder("an ExtID", in.bytes(in.unsigned(2)));
    List<ByteString> extIds = new ArrayList<>();
    while (section.hasMore()) {
      extIds.add(section.bytes(section.unsigned(2)));
    }
    return new Entry(chainId, extIds, in.rest());
  }

  public ByteString encode() {
    Encoder out = new Encoder().put(1, 0).put(chainId).put(2, extIdsSize(extIds));
    extIds.forEach(extId -> out.put(2, extId.size()).put(extId));
    return out.put(content).finish();
  }

  public Hash hash() {
    ByteString bytes = encode();
    return Hash.sha256(new Encoder().put(bytes.sha512()).put(bytes).finish());
  }

  /** The price in entry credits. Starting a chain costs 10 more. */
  public int cost() {
    return Math.max(1, (int) Math.ceilDiv(extIdsSize(extIds) + content.size(), BYTES_PER_CREDIT));
  }

  private static long extIdsSize(List<ByteString> extIds) {
    return extIds.stream().mapToLong(extId -> 2L + extId.size()).sum();
  }
}
