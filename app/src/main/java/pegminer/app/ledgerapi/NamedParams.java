package pegminer.app.ledgerapi;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;

/**
 * A request's parameters, read as Go reads them: names in any letter case, and zero for what is
 * missing or null.
 */
final class NamedParams {
  private final Map<String, JsonNode> values = new HashMap<>();

  /** Refuses any name but the {@code known} ones. */
  NamedParams(JsonNode params, String... known) throws RpcFailure {
    if (params.isArray()) {
      throw RpcFailure.invalidParams("params must be an object");
    }
    for (Map.Entry<String, JsonNode> param : params.properties()) {
      String name = param.getKey().toLowerCase(Locale.ROOT);
      if (!List.of(known).contains(name)) {
        throw RpcFailure.invalidParams("a field is unknown; it takes " + String.join(", ", known));
      }
      if (!param.getValue().isNull()) {
        values.put(name, param.getValue());
      }
    }
  }

  boolean has(String name) {
    return values.containsKey(name);
  }

  long number(String name, long least, long most) throws RpcFailure {
    JsonNode value =
        get(
            name,
            node ->
                node.isIntegralNumber()
                    && node.canConvertToLong()
                    && node.longValue() >= least
                    && node.longValue() <= most,
            "a whole number from " + least + " to " + most);
    return value.longValue(0);
  }

  /** A height, an offset or a count. One beyond 31 bits is larger than any that there is. */
  int count(String name) throws RpcFailure {
    return (int) Math.min(number(name, 0, Long.MAX_VALUE), Integer.MAX_VALUE);
  }

  boolean flag(String name) throws RpcFailure {
    return get(name, JsonNode::isBoolean, "true or false").booleanValue(false);
  }

  String text(String name) throws RpcFailure {
    return get(name, JsonNode::isString, "a string").stringValue("");
  }

  /** The parser refuses with an {@link IllegalArgumentException}. */
  <T> T parsed(String name, Function<String, T> parser) throws RpcFailure {
    return parse(name, text(name), parser);
  }

  <T> List<T> each(String name, Function<String, T> parser) throws RpcFailure {
    List<T> items = new ArrayList<>();
    for (JsonNode item :
        get(
            name,
            node -> node.isArray() && node.valueStream().allMatch(JsonNode::isString),
            "a list of strings")) {
      items.add(parse(name, item.stringValue(), parser));
    }
    return items;
  }

  private static <T> T parse(String name, String text, Function<String, T> parser)
      throws RpcFailure {
    try {
      return parser.apply(text);
    } catch (IllegalArgumentException e) {
      throw RpcFailure.invalidParams(name + ": " + e.getMessage());
    }
  }

  private JsonNode get(String name, Predicate<JsonNode> fits, String wanted) throws RpcFailure {
    JsonNode value = values.getOrDefault(name, JsonNodeFactory.instance.missingNode());
    if (!value.isMissingNode() && !fits.test(value)) {
      throw RpcFailure.invalidParams(name + " must be " + wanted);
    }
    return value;
  }
}
