package pegminer.factom.rpc;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SequencedMap;
import java.util.stream.IntStream;
import pegminer.factom.EntryBlock;
import pegminer.factom.Hash;
import tools.jackson.databind.JsonNode;

/**
 * Reads entry blocks by {@code entry-block}. Its reply lacks one field that the KeyMR covers, the
 * hash of the block before, so that is worked out from the blocks that were read earlier.
 */
final class EntryBlockReader {
  private static final int REMEMBERED = 256;

  /** Up to this many blocks are read to reach a known one, or the chain's first. */
  private static final int LONGEST_GAP = 32;

  private final SequencedMap<Hash, Known> byKeyMr = new LinkedHashMap<>();

  private record Known(Hash chainId, int sequence, Hash fullHash) {}

  /** As the node lists it: unchecked, and without the hash of the block before. */
  static EntryBlock listed(JsonRpc rpc, Hash keyMr) throws NodeException {
    return rpc.call("entry-block", Map.of("keymr", keyMr.toString()), EntryBlockReader::parse);
  }

  /** Empty where the reply cannot be checked against the KeyMR. */
  Optional<EntryBlock> read(JsonRpc rpc, Hash keyMr) throws NodeException {
    Deque<EntryBlock> oldestFirst = new ArrayDeque<>(List.of(listed(rpc, keyMr)));
    Optional<Hash> before = fullHashOf(oldestFirst.getFirst().previousKeyMr());
    while (before.isEmpty()) {
      if (oldestFirst.size() > LONGEST_GAP || !isNearAKnownOne(oldestFirst.getFirst())) {
        return Optional.empty();
      }
      oldestFirst.push(listed(rpc, oldestFirst.getFirst().previousKeyMr()));
      before = fullHashOf(oldestFirst.getFirst().previousKeyMr());
    }
    EntryBlock block = completed(oldestFirst.pop(), before.get());
    for (EntryBlock next : oldestFirst) {
      block = completed(next, block.fullHash());
    }
    return Optional.of(block).filter(whole -> whole.keyMr().equals(keyMr));
  }

  private EntryBlock completed(EntryBlock b, Hash before) {
    return remember(
        new EntryBlock(
            b.chainId(), b.previousKeyMr(), before, b.sequence(), b.height(), b.items()));
  }

  synchronized EntryBlock remember(EntryBlock block) {
    byKeyMr.putLast(block.keyMr(), new Known(block.chainId(), block.sequence(), block.fullHash()));
    if (byKeyMr.size() > REMEMBERED) {
      byKeyMr.pollFirstEntry();
    }
    return block;
  }

  private synchronized Optional<Hash> fullHashOf(Hash keyMr) {
    return keyMr.equals(Hash.ZERO)
        ? Optional.of(Hash.ZERO)
        : Optional.ofNullable(byKeyMr.get(keyMr)).map(Known::fullHash);
  }

  private synchronized boolean isNearAKnownOne(EntryBlock block) {
    return IntStream.concat(
            IntStream.of(0),
            byKeyMr.values().stream()
                .filter(known -> known.chainId().equals(block.chainId()))
                .mapToInt(Known::sequence))
        .anyMatch(known -> known < block.sequence() && block.sequence() - known <= LONGEST_GAP);
  }

  private static EntryBlock parse(JsonNode result) {
    JsonNode header = result.required("header");
    long start = header.required("timestamp").longValue();
    return new EntryBlock(
        Hash.parse(header.required("chainid").asString()),
        Hash.parse(header.required("prevkeymr").asString()),
        Hash.ZERO,
        header.required("blocksequencenumber").intValue(),
        header.required("dbheight").intValue(),
        result.required("entrylist").valueStream().map(entry -> item(entry, start)).toList());
  }

  /** An entry is dated at the end of its minute, counted as 60 s whatever the block's length. */
  private static EntryBlock.Item item(JsonNode entry, long start) {
    long minutes = (entry.required("timestamp").longValue() - start) / 60;
    Hash hash = Hash.parse(entry.required("entryhash").asString());
    return new EntryBlock.Item(hash, Math.clamp(minutes, 1, BlockClock.MINUTES) - 1);
  }
}
