package pegminer.factom.rpc;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import okio.ByteString;
import pegminer.factom.Commit;
import pegminer.factom.CreditAddress;
import pegminer.factom.DirectoryBlock;
import pegminer.factom.Entry;
import pegminer.factom.EntryBlock;
import pegminer.factom.FactoidAddress;
import pegminer.factom.FactoidBlock;
import pegminer.factom.FactoidTransaction;
import pegminer.factom.Hash;
import tools.jackson.databind.JsonNode;

/**
 * factomd's API. Whatever is asked for by hash is checked against that hash. Safe to share between
 * threads.
 *
 * <p>A write that returns normally has only been <em>heard</em>: factomd answers alike to a commit
 * without credits or a reveal without a chain. The status methods tell what got in.
 *
 * <p>factomd 6.16's {@code raw-data} hashes every commit in the open block, without a lock, and can
 * crash as one is added. So it is asked only where no other method will do.
 */
public final class FactomdClient {
  private static final int METHOD_NOT_FOUND = -32601;

  private final JsonRpc rpc;
  private final EntryBlockReader entryBlocks;

  /** An entry block's height, and the block before it in its chain. */
  public record ChainLink(int height, Hash previousKeyMr) {}

  public FactomdClient(Endpoint endpoint) {
    this(new JsonRpc(endpoint), new EntryBlockReader());
  }

  private FactomdClient(JsonRpc rpc, EntryBlockReader entryBlocks) {
    this.entryBlocks = entryBlocks;
    this.rpc = rpc;
  }

  /** This client and its connections, giving up on a call sooner than its endpoint would. */
  public FactomdClient within(Duration limit) {
    return new FactomdClient(rpc.within(limit), entryBlocks);
  }

  public BlockClock clock() throws NodeException {
    return rpc.call("current-minute", Map.of(), FactomdClient::readClock);
  }

  /** The height up to which the node has every entry. It trails while the node is syncing. */
  public int entryHeight() throws NodeException {
    return rpc.call("heights", Map.of(), result -> result.required("entryheight").intValue());
  }

  /** The newest directory block that the node has saved. */
  public int savedHeight() throws NodeException {
    return rpc.call(
        "heights", Map.of(), result -> result.required("directoryblockheight").intValue());
  }

  /** The price of one entry credit, in factoshis. */
  public long creditRate() throws NodeException {
    return rpc.call("entry-credit-rate", Map.of(), result -> result.required("rate").longValue());
  }

  /** Entry credits, counting the block being built. */
  public long balance(CreditAddress address) throws NodeException {
    return balance("entry-credit-balance", address.toString());
  }

  /** Factoshis, counting the block being built. */
  public long balance(FactoidAddress address) throws NodeException {
    return balance("factoid-balance", address.toString());
  }

  /** The KeyMR of the chain's newest saved block; empty until its first block is saved. */
  public Optional<Hash> chainHead(Hash chainId) throws NodeException {
    return headOf(chainId).flatMap(head -> head);
  }

  /** Whether the chain exists, if only in the block being built. */
  public boolean hasChain(Hash chainId) throws NodeException {
    return headOf(chainId).isPresent();
  }

  /** The chain's revealed entries that are not in a saved block yet. */
  public List<Hash> pendingEntries(Hash chainId) throws NodeException {
    // factomd takes a chain id here and ignores it.
    String chain = chainId.toString();
    return rpc.call(
        "pending-entries",
        Map.of("chainid", chain),
        result ->
            result
                .valueStream()
                .filter(item -> item.path("chainid").stringValue("").equals(chain))
                .map(item -> Hash.parse(text(item, "entryhash")))
                .distinct()
                .toList());
  }

  /** The same as {@link #entry}. */
  public Entry entryByFields(Hash hash) throws NodeException {
    return entry(hash);
  }

  public Entry entry(Hash hash) throws NodeException {
    try {
      return rpc.call(
          "entry",
          Map.of("hash", hash.toString()),
          result -> {
            Entry entry =
                new Entry(
                    Hash.parse(text(result, "chainid")),
                    result
                        .path("extids")
                        .valueStream()
                        .map(id -> ByteString.decodeHex(id.stringValue("")))
                        .toList(),
                    ByteString.decodeHex(text(result, "content")));
            expect(entry.hash().equals(hash), "the bytes do not match the hash " + hash);
            return entry;
          });
    } catch (NodeException.Refused e) {
      // A gateway may pass on only the methods that pegnetd uses.
      if (e.code() != METHOD_NOT_FOUND) {
        throw e;
      }
      return byHash(hash, Entry::decode, Entry::hash);
    }
  }

  /** Of a long chain's blocks, read oldest first, only the first takes {@code raw-data}. */
  public EntryBlock entryBlock(Hash keyMr) throws NodeException {
    Optional<EntryBlock> listed;
    try {
      listed = entryBlocks.read(rpc, keyMr);
    } catch (NodeException.Refused | NodeException.BadReply _) {
      listed = Optional.empty();
    }
    return listed.isPresent()
        ? listed.get()
        : entryBlocks.remember(byHash(keyMr, EntryBlock::decode, EntryBlock::keyMr));
  }

  /**
   * For walking back along a chain. Unlike {@link #entryBlock}, it is not checked against the
   * KeyMR.
   */
  public ChainLink linkOf(Hash keyMr) throws NodeException {
    EntryBlock block;
    try {
      block = EntryBlockReader.listed(rpc, keyMr);
    } catch (NodeException.Refused | NodeException.BadReply _) {
      block = entryBlock(keyMr);
    }
    return new ChainLink(block.height(), block.previousKeyMr());
  }

  public DirectoryBlock directoryBlock(int height) throws NodeException {
    return rpc.call(
        "dblock-by-height",
        Map.of("height", height),
        result -> {
          DirectoryBlock block =
              DirectoryBlock.decode(ByteString.decodeHex(text(result, "rawdata")));
          expect(block.height() == height, "it sent another height than " + height);
          expect(
              block.keyMr().equals(Hash.parse(text(result.required("dblock"), "keymr"))),
              "the block does not match its KeyMR");
          return block;
        });
  }

  /** The one that {@code directory} names. */
  public FactoidBlock factoidBlock(DirectoryBlock directory) throws NodeException {
    return rpc.call(
        "fblock-by-height",
        Map.of("height", directory.height()),
        result -> {
          FactoidBlock block = FactoidBlock.decode(ByteString.decodeHex(text(result, "rawdata")));
          expect(block.isIn(directory), "the block is not the one that its directory block names");
          return block;
        });
  }

  /** Pays for an entry or a chain. Sending the same commit again never pays twice. */
  public void commit(Commit commit) throws NodeException {
    String method = commit.chainIdHash().isPresent() ? "commit-chain" : "commit-entry";
    send(method, "message", commit.encode(), "txid", commit.txid());
  }

  /** Supplies a committed entry, or the first entry of a committed chain. */
  public void reveal(Entry entry) throws NodeException {
    send("reveal-entry", "entry", entry.encode(), "entryhash", entry.hash());
  }

  public void submit(FactoidTransaction transaction) throws NodeException {
    send("factoid-submit", "transaction", transaction.encode(), "txid", transaction.txid());
  }

  /** The status of the entry itself; an accepted commit does not count. */
  public AckStatus status(Entry entry) throws NodeException {
    return ack(entry.hash(), entry.chainId().toString(), result -> result.required("entrydata"));
  }

  public AckStatus status(FactoidTransaction transaction) throws NodeException {
    return ack(transaction.txid(), "f", result -> result);
  }

  private Optional<Optional<Hash>> headOf(Hash chainId) throws NodeException {
    try {
      return Optional.of(
          rpc.call(
              "chain-head",
              Map.of("chainid", chainId.toString()),
              result ->
                  Optional.of(text(result, "chainhead"))
                      .filter(s -> !s.isEmpty())
                      .map(Hash::parse)));
    } catch (NodeException.NotFound _) {
      return Optional.empty();
    }
  }

  private AckStatus ack(Hash hash, String chainId, Function<JsonNode, JsonNode> part)
      throws NodeException {
    return rpc.call(
        "ack",
        Map.of("hash", hash.toString(), "chainid", chainId),
        result -> AckStatus.parse(text(part.apply(result), "status")));
  }

  private long balance(String method, String address) throws NodeException {
    return rpc.call(method, Map.of("address", address), r -> r.required("balance").longValue());
  }

  private <T> T byHash(Hash hash, Function<ByteString, T> decode, Function<T, Hash> hashOf)
      throws NodeException {
    return rpc.call(
        "raw-data",
        Map.of("hash", hash.toString()),
        result -> {
          T value = decode.apply(ByteString.decodeHex(text(result, "data")));
          expect(hashOf.apply(value).equals(hash), "the bytes do not match the hash " + hash);
          return value;
        });
  }

  private void send(String method, String parameter, ByteString bytes, String idField, Hash id)
      throws NodeException {
    rpc.call(
        method,
        Map.of(parameter, bytes.hex()),
        result -> {
          expect(Hash.parse(text(result, idField)).equals(id), "it names another " + idField);
          return id;
        });
  }

  private static BlockClock readClock(JsonNode result) {
    long now = result.required("currenttime").longValue();
    long minuteStart = result.required("currentminutestarttime").longValue();
    return new BlockClock(
        result.required("leaderheight").intValue() + 1,
        result.required("directoryblockheight").intValue(),
        result.required("minute").intValue(),
        Duration.ofNanos(minuteStart == 0 ? 0 : Math.max(0, now - minuteStart)),
        Duration.ofSeconds(result.required("directoryblockinseconds").intValue()),
        Instant.EPOCH.plusNanos(now));
  }

  private static String text(JsonNode object, String field) {
    expect(object.path(field).isString(), "the " + field + " is missing");
    return object.get(field).stringValue();
  }

  private static void expect(boolean condition, String fault) {
    if (!condition) {
      throw new IllegalArgumentException(fault);
    }
  }
}
