package pegminer.devnet;

import static pegminer.devnet.JsonViews.object;

import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import okio.ByteString;
import pegminer.devnet.MessageStore.Kind;
import pegminer.devnet.MessageStore.StoredMessage;
import pegminer.factom.Commit;
import pegminer.factom.CreditAddress;
import pegminer.factom.DirectoryBlock;
import pegminer.factom.Entry;
import pegminer.factom.EntryBlock;
import pegminer.factom.FactoidAddress;
import pegminer.factom.FactoidTransaction;
import pegminer.factom.Hash;
import pegminer.factom.rpc.BlockClock;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** factomd's methods. */
final class NodeApi {
  private static final int HEX_KEY_LENGTH = 64;

  private final LeaderNode node;
  private final Acks acks;

  NodeApi(LeaderNode node) {
    this.node = node;
    this.acks = new Acks(node);
  }

  JsonNode call(String method, Params params) {
    return node.locked(() -> dispatch(method, params));
  }

  boolean isEntry(Hash hash) {
    return node.messages.find(hash, Kind.ENTRY).isPresent();
  }

  private JsonNode dispatch(String method, Params params) {
    return switch (method) {
      case "properties" -> object().put("factomdversion", "6.16.0").put("factomdapiversion", "2.0");
      case "heights" -> heights();
      case "current-minute" -> currentMinute();
      case "entry-credit-rate" -> object().put("rate", Balances.RATE);
      case "entry-credit-balance" -> creditBalance(params);
      case "factoid-balance" -> factoidBalance(params);
      case "factoid-submit" -> submit(params);
      case "commit-entry" -> commit(params, "Entry");
      case "commit-chain" -> commit(params, "Chain");
      case "reveal-entry", "reveal-chain" -> reveal(params);
      case "ack" -> acks.ack(params);
      case "transaction" -> acks.transaction(params.hash("hash"));
      case "pending-entries" -> pendingEntries();
      case "chain-head" -> chainHead(params.hash("chainid"));
      case "entry" ->
          JsonViews.entry(Entry.decode(archived(params.hash("hash"), Kind.ENTRY, "Entry")));
      case "entry-block" -> entryBlock(params.hash("keymr"));
      case "raw-data" -> rawData(params.hash("hash"));
      case "directory-block-head" -> object().put("keymr", node.saved.directoryHead().toString());
      case "directory-block" -> directoryBlock(params.hash("keymr"));
      case "dblock-by-height" -> directoryBlockAt(params);
      case "fblock-by-height" -> factoidBlockAt(params);
      default -> throw new RpcError(-32601, "Method not found", null);
    };
  }

  private JsonNode heights() {
    BlockClock clock = node.clock();
    return object()
        .put("directoryblockheight", clock.savedHeight())
        .put("leaderheight", clock.height() - 1)
        .put("entryblockheight", clock.savedHeight())
        .put("entryheight", clock.savedHeight());
  }

  private JsonNode currentMinute() {
    BlockClock clock = node.clock();
    return object()
        .put("leaderheight", clock.height() - 1)
        .put("directoryblockheight", clock.savedHeight())
        .put("minute", clock.minute())
        .put("currentblockstarttime", nanos(node.unsavedBlocks().getLast().start()))
        .put("currentminutestarttime", nanos(clock.nodeTime().minus(clock.intoMinute())))
        .put("currenttime", nanos(clock.nodeTime()))
        .put("directoryblockinseconds", clock.blockLength().toSeconds())
        .put(
            "stalldetected",
            clock.leftInMinute().plus(clock.minuteLength().dividedBy(2)).isNegative())
        .put("faulttimeout", 120)
        .put("roundtimeout", 30);
  }

  private JsonNode creditBalance(Params params) {
    CreditAddress address =
        params.parsed(
            "address",
            text ->
                text.length() == HEX_KEY_LENGTH
                    ? new CreditAddress(ByteString.decodeHex(text))
                    : CreditAddress.parse(text),
            "Invalid Address");
    return object().put("balance", node.balances.of(address));
  }

  private JsonNode factoidBalance(Params params) {
    FactoidAddress address =
        params.parsed(
            "address",
            text ->
                text.length() == HEX_KEY_LENGTH
                    ? new FactoidAddress(Hash.parse(text))
                    : FactoidAddress.parse(text),
            "Invalid Address");
    return object().put("balance", node.balances.of(address));
  }

  private JsonNode submit(Params params) {
    FactoidTransaction transaction =
        params.decoded(
            "transaction", FactoidTransaction::decode, "Unable to decode the transaction");
    node.submit(transaction);
    return object()
        .put("message", "Successfully submitted the transaction")
        .put("txid", transaction.txid().toString());
  }

  private JsonNode commit(Params params, String kind) {
    Commit commit = params.decoded("message", Commit::decode, "Invalid Commit " + kind);
    if (commit.chainIdHash().isPresent() != kind.equals("Chain")) {
      throw RpcError.invalidParams("Invalid Commit " + kind);
    }
    String entryHash = commit.entryHash().toString();
    if (!node.commit(commit)) {
      String info = "A commit with equal or greater payment already exists";
      throw new RpcError(-32011, "Repeated Commit", Map.of("info", info, "entryhash", entryHash));
    }
    ObjectNode result =
        object()
            .put("message", kind + " Commit Success")
            .put("txid", commit.txid().toString())
            .put("entryhash", entryHash);
    commit.chainIdHash().ifPresent(hash -> result.put("chainidhash", hash.toString()));
    return result;
  }

  private JsonNode reveal(Params params) {
    Entry entry = params.decoded("entry", Entry::decode, "Invalid Entry");
    node.reveal(entry);
    return object()
        .put("message", "Entry Reveal Success")
        .put("entryhash", entry.hash().toString())
        .put("chainid", entry.chainId().toString());
  }

  private JsonNode pendingEntries() {
    ArrayNode pending = object().arrayNode();
    Set<Hash> listed = new HashSet<>();
    // A block's entries leave the list as it ends, a whole minute before it can be read.
    OpenBlock block = node.unsavedBlocks().getLast();
    for (Commit commit : block.commits()) {
      if (listed.add(commit.entryHash())) {
        pending.add(pendingEntry(commit.entryHash(), commit.chainIdHash()));
      }
    }
    block.entriesByChain().values().stream()
        .flatMap(List::stream)
        .map(EntryBlock.Item::entryHash)
        .filter(listed::add)
        .forEach(paidEarlier -> pending.add(pendingEntry(paidEarlier, Optional.empty())));
    return pending;
  }

  private JsonNode pendingEntry(Hash hash, Optional<Hash> chainIdHash) {
    Optional<Hash> chain =
        chainIdHash.or(
            () ->
                node.messages
                    .find(hash, Kind.ENTRY)
                    .map(item -> Entry.decode(item.bytes()).chainId()));
    return object()
        .put("entryhash", hash.toString())
        .put("chainid", chain.map(Hash::toString).orElse(null))
        .put("status", Acks.ACCEPTED);
  }

  private JsonNode chainHead(Hash chainId) {
    Optional<SavedBlocks.Head> head = node.saved.head(chainId);
    boolean unsaved = node.hasUnsavedEntries(chainId);
    if (head.isEmpty() && !unsaved) {
      throw new RpcError(-32009, "Missing Chain Head", null);
    }
    boolean inLastBlock = head.filter(h -> h.height() == node.clock().height() - 1).isPresent();
    return object()
        .put("chainhead", head.map(h -> h.keyMr().toString()).orElse(""))
        .put("chaininprocesslist", unsaved || inLastBlock);
  }

  private JsonNode entryBlock(Hash keyMr) {
    EntryBlock block = EntryBlock.decode(archived(keyMr, Kind.ENTRY_BLOCK, "Block"));
    return JsonViews.entryBlock(
        block, node.saved.directoryBlock(block.height()).orElseThrow().time());
  }

  private JsonNode rawData(Hash hash) {
    StoredMessage item = node.messages.find(hash).orElseThrow(() -> RpcError.notFound("Object"));
    return object().put("data", item.bytes().hex());
  }

  private JsonNode directoryBlock(Hash keyMr) {
    return JsonViews.directoryBlockSummary(
        DirectoryBlock.decode(archived(keyMr, Kind.DIRECTORY_BLOCK, "Block")));
  }

  private JsonNode directoryBlockAt(Params params) {
    DirectoryBlock block =
        node.saved
            .directoryBlock(params.number("height"))
            .orElseThrow(() -> RpcError.notFound("Block"));
    return withRawData(JsonViews.directoryBlock(block), params);
  }

  private JsonNode factoidBlockAt(Params params) {
    ByteString json =
        node.saved
            .factoidBlockJson(params.number("height"))
            .orElseThrow(() -> RpcError.notFound("Block"));
    return withRawData(JsonMapper.shared().readTree(json.utf8()).asObject(), params);
  }

  private static JsonNode withRawData(ObjectNode block, Params params) {
    return params.flag("noraw") ? block.without("rawdata") : block;
  }

  private ByteString archived(Hash hash, Kind kind, String what) {
    return node.messages.find(hash, kind).orElseThrow(() -> RpcError.notFound(what)).bytes();
  }

  private static long nanos(Instant time) {
    return Duration.between(Instant.EPOCH, time).toNanos();
  }
}
