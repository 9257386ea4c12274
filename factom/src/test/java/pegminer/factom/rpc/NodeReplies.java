package pegminer.factom.rpc;

import okio.ByteString;
import pegminer.factom.Entry;
import pegminer.factom.EntryBlock;
import pegminer.factom.Hash;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/**
 * What factomd answers about an entry or an entry block, for stand-ins that hold only its bytes.
 */
public final class NodeReplies {
  private static final long BLOCK_TIME = 1_600_000_000;

  private NodeReplies() {}

  public static JsonNode result(String method, ByteString bytes) {
    ObjectNode result = JsonNodeFactory.instance.objectNode();
    return switch (method) {
      case "raw-data" -> result.put("data", bytes.hex());
      case "entry" -> {
        Entry entry = Entry.decode(bytes);
        entry.extIds().stream().map(ByteString::hex).forEach(result.putArray("extids")::add);
        yield result
            .put("chainid", entry.chainId().toString())
            .put("content", entry.content().hex());
      }
      case "entry-block" -> {
        EntryBlock block = EntryBlock.decode(bytes);
        result
            .putObject("header")
            .put("blocksequencenumber", block.sequence())
            .put("chainid", block.chainId().toString())
            .put("prevkeymr", block.previousKeyMr().toString())
            .put("timestamp", BLOCK_TIME)
            .put("dbheight", block.height());
        for (EntryBlock.Item item : block.items()) {
          result
              .withArrayProperty("entrylist")
              .addObject()
              .put("entryhash", item.entryHash().toString())
              .put("timestamp", BLOCK_TIME + 60L * (item.minute() + 1));
        }
        yield result;
      }
      default -> throw new AssertionError(method);
    };
  }

  /** The hash that a call of one of those methods asks for. */
  public static Hash askedFor(JsonNode params) {
    return Hash.parse(params.path(params.has("keymr") ? "keymr" : "hash").asString());
  }
}
