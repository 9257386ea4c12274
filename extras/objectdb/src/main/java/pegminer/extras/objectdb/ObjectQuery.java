package pegminer.extras.objectdb;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import tools.jackson.databind.JsonNode;

/**
 * Conditions on an object's top-level fields, all of which must hold: {@code {"age": {"gte": 18},
 * "city": "Rome"}}.
 */
public final class ObjectQuery {
  private final List<Predicate<JsonNode>> conditions = new ArrayList<>();

  /** It refuses with an {@link IllegalArgumentException}. */
  public ObjectQuery(JsonNode query) {
    if (!query.isObject()) {
      throw new IllegalArgumentException("a query is a JSON object");
    }
    query.forEachEntry(
        (field, condition) -> {
          if (!condition.isObject()) {
            add(field, "is", condition);
          } else if (condition.isEmpty()) {
            throw new IllegalArgumentException("the field " + field + " has no comparison");
          } else {
            condition.forEachEntry((name, operand) -> add(field, name, operand));
          }
        });
  }

  public boolean matches(JsonNode object) {
    return conditions.stream().allMatch(condition -> condition.test(object));
  }

  /** An array of operands means any of them. */
  private void add(String field, String name, JsonNode operand) {
    BiPredicate<JsonNode, JsonNode> comparison = comparison(name);
    List<JsonNode> choices = operand.isArray() ? operand.valueStream().toList() : List.of(operand);
    conditions.add(
        object -> choices.stream().anyMatch(choice -> comparison.test(object.path(field), choice)));
  }

  private static BiPredicate<JsonNode, JsonNode> comparison(String name) {
    return switch (name) {
      case "is" -> ObjectQuery::isSame;
      case "isnot" -> (value, operand) -> !isSame(value, operand);
      case "gt" -> (value, operand) -> ScriptValues.compare(value, operand) > 0;
      case "gte" -> (value, operand) -> ScriptValues.compare(value, operand) >= 0;
      case "lt" -> (value, operand) -> ScriptValues.compare(value, operand) < 0;
      case "lte" -> (value, operand) -> ScriptValues.compare(value, operand) <= 0;
      case "includes" -> ObjectQuery::includes;
      case "defined" -> (value, operand) -> value.isMissingNode() != ScriptValues.isTruthy(operand);
      default ->
          throw new IllegalArgumentException(
              "the comparisons are is, isnot, gt, gte, lt, lte, includes and defined");
    };
  }

  private static boolean includes(JsonNode value, JsonNode operand) {
    return value.isString()
        ? value.stringValue().contains(ScriptValues.toText(operand))
        : value.isArray() && value.valueStream().anyMatch(item -> isSame(item, operand));
  }

  private static boolean isSame(JsonNode value, JsonNode operand) {
    return (value.isNumber() && operand.isNumber())
        ? value.doubleValue() == operand.doubleValue()
        : value.equals(operand);
  }
}
