package pegminer.extras.shared;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigDecimal;
import java.util.Optional;
import java.util.function.UnaryOperator;
import tools.jackson.core.JacksonException;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** JSON as a JavaScript program has it: every number is a 64-bit float. */
public final class ScriptJson {
  public static final int MOST_DEPTH = 100;

  private static final double EXACT_BELOW = 0x1p53;
  private static final JsonMapper FROM_CHAIN = mapper(MOST_DEPTH).build();

  /** What a user gives is put inside an entry's own JSON. */
  private static final JsonMapper FROM_USER =
      mapper(MOST_DEPTH - 2)
          .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .build();

  private ScriptJson() {}

  /** A stranger's text. Empty if it is not JSON, or is nested too deeply. */
  public static Optional<JsonNode> read(String text) {
    try {
      return Optional.of(FROM_CHAIN.readTree(text))
          .filter(json -> !json.isMissingNode())
          .map(json -> mapNumbers(json, number -> number(toDouble(number))));
    } catch (JacksonException _) {
      return Optional.empty();
    }
  }

  /**
   * A user's text, which must lose nothing on the way. It refuses with an {@link
   * IllegalArgumentException} such as "must be ...".
   */
  public static JsonNode readExactly(String text) {
    JsonNode json;
    try {
      json = FROM_USER.readTree(text);
    } catch (JacksonException | NumberFormatException _) {
      json = JsonNodeFactory.instance.missingNode();
    }
    if (json.isMissingNode()) {
      throw new IllegalArgumentException(
          "must be JSON, with no key twice, and nested at most 98 deep");
    }
    if (!UTF_8.newEncoder().canEncode(json.toString())) {
      throw new IllegalArgumentException("has half of a surrogate pair, which UTF-8 cannot hold");
    }
    return mapNumbers(json, ScriptJson::exactly);
  }

  /** A whole number is written without a point. */
  public static JsonNode number(double value) {
    return value == Math.rint(value) && Math.abs(value) < EXACT_BELOW
        ? JsonNodeFactory.instance.numberNode((long) value)
        : JsonNodeFactory.instance.numberNode(value);
  }

  /**
   * A copy that can be written out: as in JavaScript, a number that has overflowed becomes null.
   */
  public static JsonNode writable(JsonNode json) {
    return mapNumbers(
        json.deepCopy(),
        number ->
            Double.isFinite(number.doubleValue()) ? number : JsonNodeFactory.instance.nullNode());
  }

  private static JsonNode exactly(JsonNode number) {
    double value = toDouble(number);
    if (!Double.isFinite(value)
        || BigDecimal.valueOf(value).compareTo(number.decimalValue()) != 0) {
      throw new IllegalArgumentException(
          "has a number that JavaScript would round; write it as a string");
    }
    return number(value);
  }

  private static double toDouble(JsonNode number) {
    return number.numberValue().doubleValue();
  }

  /** In place. */
  private static JsonNode mapNumbers(JsonNode json, UnaryOperator<JsonNode> change) {
    if (json instanceof ObjectNode object) {
      object.properties().forEach(field -> field.setValue(mapNumbers(field.getValue(), change)));
    } else if (json instanceof ArrayNode array) {
      for (int i = 0; i < array.size(); i++) {
        array.set(i, mapNumbers(array.get(i), change));
      }
    }
    return json.isNumber() ? change.apply(json) : json;
  }

  private static JsonMapper.Builder mapper(int depth) {
    return JsonMapper.builder(
        JsonFactory.builder()
            .streamReadConstraints(
                StreamReadConstraints.builder()
                    .maxNestingDepth(depth)
                    .maxNameLength(Integer.MAX_VALUE)
                    .build())
            .build());
  }
}
