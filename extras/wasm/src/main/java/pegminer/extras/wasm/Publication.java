package pegminer.extras.wasm;

import java.util.List;
import okio.ByteString;
import pegminer.extras.shared.Salt;
import pegminer.extras.shared.ScriptJson;
import pegminer.factom.Entry;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;

/** What starts a contract's chain: a WebAssembly binary, and its ABI. */
public record Publication(ByteString code, Abi abi) {
  /** It refuses with an {@link IllegalArgumentException}. */
  public static Publication read(Entry first) {
    JsonNode abi =
        ScriptJson.read(first.content().utf8())
            .flatMap(json -> json.optional("abi"))
            .filter(_ -> !first.extIds().isEmpty())
            .orElseThrow(() -> new IllegalArgumentException("its first entry has no code and ABI"));
    return new Publication(first.extIds().getFirst(), Abi.read(abi));
  }

  /**
   * The first entry of a new chain, which is another one each time. It refuses over 10 KiB in all.
   */
  public Entry toEntry() {
    return Entry.first(
        List.of(code, Salt.random()),
        ByteString.encodeUtf8(
            JsonNodeFactory.instance.objectNode().set("abi", abi.toJson()).toString()));
  }
}
