package pegminer.extras.wasm;

import java.util.List;
import java.util.Optional;
import okio.ByteString;
import pegminer.extras.shared.Salt;
import pegminer.extras.shared.ScriptJson;
import pegminer.factom.Entry;
import pegminer.factom.Hash;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** A function of a contract, and its arguments. Nothing says who makes it. */
public record ContractCall(String function, List<JsonNode> arguments) {
  public ContractCall {
    arguments = List.copyOf(arguments);
  }

  /** Empty for junk. */
  public static Optional<ContractCall> read(Entry entry) {
    return ScriptJson.read(entry.content().utf8())
        .filter(json -> json.path("func").isString() && json.path("args").isArray())
        .map(
            json ->
                new ContractCall(
                    json.path("func").stringValue(), json.path("args").valueStream().toList()));
  }

  /** Another entry each time. It refuses over 10 KiB in all. */
  public Entry toEntry(Hash contract) {
    ObjectNode json = JsonNodeFactory.instance.objectNode().put("func", function);
    json.putArray("args").addAll(arguments);
    return new Entry(contract, List.of(Salt.random()), ByteString.encodeUtf8(json.toString()));
  }
}
