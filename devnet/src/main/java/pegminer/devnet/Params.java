package pegminer.devnet;

import java.util.Map;
import java.util.function.Function;
import okio.ByteString;
import pegminer.factom.Hash;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;

/** A call's named parameters. As in Go, one that is missing has its type's zero value. */
record Params(JsonNode json) {
  String text(String name) {
    JsonNode value = get(name);
    if (!value.isMissingNode() && !value.isString()) {
      throw RpcError.invalidParams(null);
    }
    return value.asString("");
  }

  long number(String name) {
    JsonNode value = get(name);
    if (!value.isMissingNode() && !(value.isIntegralNumber() && value.canConvertToLong())) {
      throw RpcError.invalidParams(null);
    }
    return value.asLong(0);
  }

  boolean flag(String name) {
    return get(name).booleanValue(false);
  }

  Hash hash(String name) {
    return parsed(name, Hash::parse, "Invalid Hash");
  }

  <T> T decoded(String name, Function<ByteString, T> decoder, String refusal) {
    return parsed(name, hex -> decoder.apply(ByteString.decodeHex(hex)), refusal);
  }

  <T> T parsed(String name, Function<String, T> parser, String refusal) {
    try {
      return parser.apply(text(name));
    } catch (IllegalArgumentException _) {
      throw RpcError.invalidParams(refusal);
    }
  }

  /** Go matches names in any letter case. */
  private JsonNode get(String name) {
    if (!json.isObject() && !json.isMissingNode() && !json.isNull()) {
      throw RpcError.invalidParams(null);
    }
    return json.propertyStream()
        .filter(
            property -> property.getKey().equalsIgnoreCase(name) && !property.getValue().isNull())
        .map(Map.Entry::getValue)
        .findFirst()
        .orElse(MissingNode.getInstance());
  }
}
