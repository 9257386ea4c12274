package pegminer.devnet;

import java.time.Instant;
import java.util.List;
import java.util.function.Function;
import okio.ByteString;
import pegminer.factom.Commit;
import pegminer.factom.CreditAddress;
import pegminer.factom.DirectoryBlock;
import pegminer.factom.Entry;
import pegminer.factom.EntryBlock;
import pegminer.factom.FactoidAddress;
import pegminer.factom.FactoidTransaction;
import pegminer.factom.FactoidTransaction.Transfer;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** Factom's values in factomd's JSON. */
final class JsonViews {
  private JsonViews() {}

  static ObjectNode object() {
    return JsonNodeFactory.instance.objectNode();
  }

  static ObjectNode entry(Entry entry) {
    ObjectNode json =
        object()
            .put("chainid", entry.chainId().toString())
            .put("content", entry.content().hex())
            .putNull("extids");
    if (!entry.extIds().isEmpty()) {
      ArrayNode extIds = json.putArray("extids");
      entry.extIds().forEach(extId -> extIds.add(extId.hex()));
    }
    return json;
  }

  static ObjectNode commit(Commit commit) {
    ByteString bytes = commit.encode();
    ObjectNode json = object().put("version", 0).put("millitime", bytes.substring(1, 7).hex());
    commit
        .chainIdHash()
        .ifPresent(
            hash ->
                json.put("chainidhash", hash.toString())
                    .put("weld", bytes.substring(39, 71).hex()));
    return json.put("entryhash", commit.entryHash().toString())
        .put("credits", commit.credits())
        .put("ecpubkey", commit.payer().publicKey().hex())
        .put("sig", bytes.substring(bytes.size() - 64).hex());
  }

  static ObjectNode transaction(FactoidTransaction transaction) {
    ObjectNode json =
        object()
            .put("txid", transaction.txid().toString())
            .put("blockheight", 0)
            .put("millitimestamp", transaction.time().toEpochMilli());
    Function<FactoidAddress, ByteString> rcdHash = address -> address.rcdHash().bytes();
    addTransfers(json.putArray("inputs"), transaction.inputs(), rcdHash);
    addTransfers(json.putArray("outputs"), transaction.outputs(), rcdHash);
    addTransfers(json.putArray("outecs"), transaction.creditOutputs(), CreditAddress::publicKey);
    ArrayNode rcds = json.putArray("rcds");
    ArrayNode signatures = json.putArray("sigblocks");
    for (FactoidTransaction.Signature signature : transaction.signatures()) {
      rcds.add(signature.rcd().hex());
      signatures.addObject().putArray("signatures").add(signature.bytes().hex());
    }
    return json;
  }

  static ObjectNode entryBlock(EntryBlock block, Instant time) {
    ObjectNode json = object();
    json.putObject("header")
        .put("blocksequencenumber", block.sequence())
        .put("chainid", block.chainId().toString())
        .put("prevkeymr", block.previousKeyMr().toString())
        .put("timestamp", time.getEpochSecond())
        .put("dbheight", block.height());
    ArrayNode entries = json.putArray("entrylist");
    for (EntryBlock.Item item : block.items()) {
      entries
          .addObject()
          .put("entryhash", item.entryHash().toString())
          .put("timestamp", time.getEpochSecond() + 60L * (item.minute() + 1));
    }
    return json;
  }

  static ObjectNode directoryBlock(DirectoryBlock block) {
    ObjectNode json = object();
    ObjectNode fields =
        json.putObject("dblock")
            .put("dbhash", block.fullHash().toString())
            .put("keymr", block.keyMr().toString())
            .put("headerhash", block.headerHash().toString());
    fields
        .putObject("header")
        .put("version", 0)
        .put("networkid", Integer.toUnsignedLong(block.networkId()))
        .put("bodymr", block.bodyRoot().toString())
        .put("prevkeymr", block.previousKeyMr().toString())
        .put("prevfullhash", block.previousFullHash().toString())
        .put("timestamp", block.time().getEpochSecond() / 60)
        .put("dbheight", block.height())
        .put("blockcount", block.items().size())
        .put("chainid", "0".repeat(63) + "d");
    addItems(fields.putArray("dbentries"), block);
    return json.put("rawdata", block.encode().hex());
  }

  static ObjectNode directoryBlockSummary(DirectoryBlock block) {
    ObjectNode json = object();
    json.putObject("header")
        .put("prevblockkeymr", block.previousKeyMr().toString())
        .put("sequencenumber", block.height())
        .put("timestamp", block.time().getEpochSecond());
    addItems(json.putArray("entryblocklist"), block);
    return json;
  }

  static ObjectNode factoidBlock(FactoidBlockLayout block) {
    ObjectNode json = object();
    ObjectNode fields =
        json.putObject("fblock")
            .put("bodymr", block.bodyRoot().toString())
            .put("prevkeymr", block.previousKeyMr().toString())
            .put("prevledgerkeymr", block.previousLedgerKeyMr().toString())
            .put("exchrate", Balances.RATE)
            .put("dbheight", block.height());
    ArrayNode transactions = fields.putArray("transactions");
    block.items().forEach(item -> transactions.add(transaction(item.transaction())));
    fields
        .put("chainid", FactoidBlockLayout.CHAIN.toString())
        .put("keymr", block.keyMr().toString())
        .put("ledgerkeymr", block.ledgerKeyMr().toString());
    return json.put("rawdata", block.encode().hex());
  }

  private static void addItems(ArrayNode list, DirectoryBlock block) {
    for (DirectoryBlock.Item item : block.items()) {
      list.addObject()
          .put("chainid", item.chainId().toString())
          .put("keymr", item.keyMr().toString());
    }
  }

  private static <A> void addTransfers(
      ArrayNode list, List<Transfer<A>> transfers, Function<A, ByteString> payload) {
    for (Transfer<A> transfer : transfers) {
      list.addObject()
          .put("amount", transfer.factoshis())
          .put("address", payload.apply(transfer.address()).hex())
          .put("useraddress", transfer.address().toString());
    }
  }
}
