package pegminer.extras.objectdb;

import java.math.BigInteger;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;

/**
 * JavaScript's view of a JSON value, which decides what a rule allows. A missing node is undefined.
 */
final class ScriptValues {
  /** The names that every JavaScript object seems to have. */
  static final Set<String> INHERITED =
      Set.of(
          "constructor",
          "hasOwnProperty",
          "isPrototypeOf",
          "propertyIsEnumerable",
          "toLocaleString",
          "toString",
          "valueOf",
          "__proto__",
          "__defineGetter__",
          "__defineSetter__",
          "__lookupGetter__",
          "__lookupSetter__");

  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?(Infinity|(\\d++\\.?\\d*+|\\.\\d++)([eE][+-]?\\d++)?)");
  private static final Pattern WITH_RADIX =
      Pattern.compile("(?i)0(x\\p{XDigit}{1,256}|o[0-7]{1,256}|b[01]{1,256})");
  private static final Pattern INDEX = Pattern.compile("0|[1-9]\\d{0,9}");
  private static final long NOT_AN_INDEX = 0xFFFF_FFFFL;

  private ScriptValues() {}

  static boolean isTruthy(JsonNode value) {
    return switch (value.getNodeType()) {
      case MISSING, NULL -> false;
      case BOOLEAN -> value.booleanValue();
      case NUMBER -> Math.abs(value.doubleValue()) > 0;
      case STRING -> !value.stringValue().isEmpty();
      default -> true;
    };
  }

  /** Negative, zero or positive; or NaN, for which every comparison is false. */
  static double compare(JsonNode left, JsonNode right) {
    if (comparesAsText(left) && comparesAsText(right)) {
      return toText(left).compareTo(toText(right));
    }
    double first = toNumber(left);
    double second = toNumber(right);
    return first == second ? 0 : first - second;
  }

  static double toNumber(JsonNode value) {
    return switch (value.getNodeType()) {
      case MISSING -> Double.NaN;
      case NULL -> 0;
      case BOOLEAN -> value.booleanValue() ? 1 : 0;
      case NUMBER -> value.doubleValue();
      default -> parseNumber(toText(value).strip());
    };
  }

  static String toText(JsonNode value) {
    return switch (value.getNodeType()) {
      case NULL -> "null";
      case OBJECT -> "[object Object]";
      case ARRAY ->
          value
              .valueStream()
              .map(item -> item.isNull() ? "" : toText(item))
              .collect(Collectors.joining(","));
      default -> value.asString();
    };
  }

  /** What a for-in loop visits, in its order: the keys that are whole numbers come first. */
  static Map<String, JsonNode> properties(JsonNode value) {
    Map<String, JsonNode> properties = new LinkedHashMap<>();
    if (value.isObject()) {
      value
          .propertyStream()
          .sorted(Comparator.comparingLong(property -> asIndex(property.getKey())))
          .forEachOrdered(property -> properties.put(property.getKey(), property.getValue()));
    } else {
      Stream<JsonNode> items =
          value.isString()
              ? value
                  .stringValue()
                  .chars()
                  .mapToObj(unit -> JsonNodeFactory.instance.stringNode(Character.toString(unit)))
              : value.valueStream();
      items.forEachOrdered(item -> properties.put(Integer.toString(properties.size()), item));
    }
    return properties;
  }

  private static long asIndex(String key) {
    return INDEX.matcher(key).matches()
        ? Math.min(Long.parseLong(key), NOT_AN_INDEX)
        : NOT_AN_INDEX;
  }

  private static boolean comparesAsText(JsonNode value) {
    return value.isString() || value.isContainer();
  }

  private static double parseNumber(String text) {
    if (WITH_RADIX.matcher(text).matches()) {
      int radix =
          switch (Character.toLowerCase(text.charAt(1))) {
            case 'x' -> 16;
            case 'o' -> 8;
            default -> 2;
          };
      return new BigInteger(text.substring(2), radix).doubleValue();
    }
    return text.isEmpty()
        ? 0
        : DECIMAL.matcher(text).matches() ? Double.parseDouble(text) : Double.NaN;
  }
}
