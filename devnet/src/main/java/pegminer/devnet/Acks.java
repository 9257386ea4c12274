package pegminer.devnet;

import static pegminer.devnet.JsonViews.object;

import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Optional;
import pegminer.devnet.MessageStore.Kind;
import pegminer.devnet.MessageStore.StoredMessage;
import pegminer.factom.Commit;
import pegminer.factom.DirectoryBlock;
import pegminer.factom.Entry;
import pegminer.factom.FactoidTransaction;
import pegminer.factom.Hash;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * The methods that tell how far a message has come. Their dates are in seconds here and
 * milliseconds there, as factomd's are.
 */
final class Acks {
  static final String ACCEPTED = "TransactionACK";

  private static final String SEALED = "DBlockConfirmed";
  private static final String UNKNOWN = "Unknown";
  private static final DateTimeFormatter DATE =
      DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm:ss").withZone(ZoneOffset.UTC);

  private enum Unit {
    SECONDS,
    MILLIS
  }

  private final LeaderNode node;

  Acks(LeaderNode node) {
    this.node = node;
  }

  JsonNode ack(Params params) {
    Hash chain =
        params.parsed(
            "chainid",
            id -> Hash.parse(id.equals("c") || id.equals("f") ? "0".repeat(63) + id : id),
            "ChainID must be 64 hex encoded characters");
    Hash hash = params.hash("hash");
    if (chain.equals(FactoidBlockLayout.CHAIN)) {
      return ofTransaction(hash);
    }
    return chain.equals(SavedBlocks.CREDIT_CHAIN) ? ofCommit(hash) : ofEntry(hash);
  }

  JsonNode transaction(Hash hash) {
    ObjectNode result = object();
    Optional<StoredMessage> item = node.messages.find(hash);
    Optional<Hash> chain = item.flatMap(found -> describe(found, result));
    Optional<DirectoryBlock> block = item.filter(_ -> chain.isPresent()).flatMap(this::sealedIn);
    Optional<Hash> container = block.flatMap(b -> chain.flatMap(b::entryBlockOf));
    return result
        .put("includedintransactionblock", container.map(Hash::toString).orElse(""))
        .put("includedindirectoryblock", block.map(b -> b.keyMr().toString()).orElse(""))
        .put("includedindirectoryblockheight", block.map(DirectoryBlock::height).orElse(-1));
  }

  /** Adds the message to {@code result}, and returns the chain whose block holds it. */
  private static Optional<Hash> describe(StoredMessage item, ObjectNode result) {
    return switch (item.kind()) {
      case ENTRY -> {
        Entry entry = Entry.decode(item.bytes());
        result.set("entry", JsonViews.entry(entry).put("version", 0));
        yield Optional.of(entry.chainId());
      }
      case COMMIT -> {
        result.set("ectransaction", JsonViews.commit(Commit.decode(item.bytes())));
        yield Optional.of(SavedBlocks.CREDIT_CHAIN);
      }
      case TRANSACTION -> {
        result.set(
            "factoidtransaction", JsonViews.transaction(FactoidTransaction.decode(item.bytes())));
        yield Optional.of(FactoidBlockLayout.CHAIN);
      }
      case ENTRY_BLOCK, FACTOID_BLOCK, DIRECTORY_BLOCK -> Optional.empty();
    };
  }

  private JsonNode ofTransaction(Hash txid) {
    ObjectNode result = object().put("txid", txid.toString());
    Optional<StoredMessage> item = node.messages.find(txid, Kind.TRANSACTION);
    if (item.isEmpty()) {
      return result.put("status", node.awaitsFunds(txid) ? "NotConfirmed" : UNKNOWN);
    }
    int lastKnownHeight = Math.min(item.get().height(), node.saved.savedHeight());
    dated(
        result,
        "transactiondate",
        FactoidTransaction.decode(item.get().bytes()).time(),
        Unit.MILLIS);
    dated(
        result,
        "blockdate",
        node.saved.directoryBlock(lastKnownHeight).orElseThrow().time(),
        Unit.MILLIS);
    return result.put("status", status(item.get()));
  }

  private JsonNode ofCommit(Hash txid) {
    ObjectNode result = object().put("committxid", txid.toString()).put("entryhash", "");
    Optional<StoredMessage> item = node.messages.find(txid, Kind.COMMIT);
    ObjectNode data = withBlockDate(item, result.putObject("commitdata"));
    item.filter(commit -> sealedIn(commit).isEmpty())
        .ifPresent(
            commit ->
                dated(data, "transactiondate", Commit.decode(commit.bytes()).time(), Unit.SECONDS));
    result.putObject("entrydata").put("status", "");
    return result;
  }

  private JsonNode ofEntry(Hash hash) {
    ObjectNode result = object().put("committxid", "").put("entryhash", hash.toString());
    ObjectNode commitData = result.putObject("commitdata").put("status", UNKNOWN);
    Optional<StoredMessage> entry = node.messages.find(hash, Kind.ENTRY);
    List<StoredMessage> commits = node.commitsFor(hash);
    if (!commits.isEmpty()) {
      boolean sealed = entry.flatMap(this::sealedIn).isPresent();
      StoredMessage item = sealed ? commits.getLast() : commits.getFirst();
      Commit commit = Commit.decode(item.bytes());
      result.put("committxid", commit.txid().toString());
      dated(commitData, "transactiondate", commit.time(), sealed ? Unit.MILLIS : Unit.SECONDS);
      commitData.put("status", status(item));
    }
    withBlockDate(entry, result.putObject("entrydata"));
    return result;
  }

  private ObjectNode withBlockDate(Optional<StoredMessage> item, ObjectNode data) {
    item.flatMap(this::sealedIn)
        .ifPresent(block -> dated(data, "blockdate", block.time(), Unit.SECONDS));
    return data.put("status", item.map(this::status).orElse(UNKNOWN));
  }

  private String status(StoredMessage item) {
    return item.height() <= node.saved.savedHeight() ? SEALED : ACCEPTED;
  }

  private Optional<DirectoryBlock> sealedIn(StoredMessage item) {
    return node.saved.directoryBlock(item.height());
  }

  private static void dated(ObjectNode data, String name, Instant time, Unit unit) {
    data.put(name, unit == Unit.SECONDS ? time.getEpochSecond() : time.toEpochMilli());
    data.put(name + "string", DATE.format(time));
  }
}
