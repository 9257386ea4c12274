package pegminer.extras.wasm;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** Which of a contract's functions may be called, and with what. */
public record Abi(Map<String, Signature> functions) {
  /** What an argument or a result is to a caller. Only a result may be void. */
  public enum Type {
    NUMBER,
    BOOLEAN,
    STRING,
    VOID;

    boolean describes(JsonNode value) {
      return switch (this) {
        case NUMBER -> value.isNumber();
        case BOOLEAN -> value.isBoolean();
        case STRING -> value.isString();
        case VOID -> false;
      };
    }

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** One function's types. */
  public record Signature(List<Type> arguments, Type result) {
    public Signature {
      arguments = List.copyOf(arguments);
      if (arguments.contains(Type.VOID)) {
        throw new IllegalArgumentException("an argument cannot be void");
      }
    }

    @Override
    public String toString() {
      return arguments.stream()
          .map(Type::toString)
          .collect(Collectors.joining(", ", "(", ") " + result));
    }
  }

  public Abi {
    functions = Collections.unmodifiableMap(new LinkedHashMap<>(functions));
    if (functions.isEmpty()) {
      throw malformed();
    }
  }

  /**
   * Reads {@code {"add": {"args": ["number"], "returns": "number"}}}. It refuses with an {@link
   * IllegalArgumentException}.
   */
  public static Abi read(JsonNode json) {
    Map<String, Signature> functions = new LinkedHashMap<>();
    json.forEachEntry(
        (name, function) -> {
          if (!function.path("args").isArray()) {
            throw malformed();
          }
          functions.put(
              name,
              new Signature(
                  function.path("args").valueStream().map(Abi::type).toList(),
                  type(function.path("returns"))));
        });
    return new Abi(functions);
  }

  public JsonNode toJson() {
    ObjectNode json = JsonNodeFactory.instance.objectNode();
    functions.forEach(
        (name, signature) -> {
          ObjectNode function = json.putObject(name);
          ArrayNode arguments = function.putArray("args");
          signature.arguments().forEach(type -> arguments.add(type.toString()));
          function.put("returns", signature.result().toString());
        });
    return json;
  }

  private static Type type(JsonNode name) {
    return Stream.of(Type.values())
        .filter(type -> type.toString().equals(name.stringValue("")))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "a type is number, boolean or string, or for a result void"));
  }

  private static IllegalArgumentException malformed() {
    return new IllegalArgumentException(
        "an ABI is written as in {\"add\": {\"args\": [\"number\"], \"returns\": \"number\"}}");
  }
}
