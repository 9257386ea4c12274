package pegminer.extras.objectdb;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.DoubleBinaryOperator;
import pegminer.extras.shared.ScriptJson;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/**
 * One update at work on an object. Every reader must reach the same object, so this keeps to what
 * the original library does, where that differs from its manual: 0, "" and false count as missing,
 * and a $push or a $pop stands even if a later part of its update is refused.
 */
final class Update {
  private static final JsonNode MISSING = JsonNodeFactory.instance.missingNode();
  private final ObjectNode object;
  private final ObjectRules rules;

  /** Kept aside until the whole update has passed. A missing node is a deleted field. */
  private final Map<String, JsonNode> changes = new LinkedHashMap<>();

  private Update(ObjectNode object, ObjectRules rules) {
    this.object = object;
    this.rules = rules;
  }

  /** Changes {@code object} in place, or throws a {@link RefusedUpdateException}. */
  static void apply(JsonNode update, ObjectNode object, ObjectRules rules) {
    Update work = new Update(object, rules);
    Map<String, Map<String, JsonNode>> operators = new LinkedHashMap<>();
    ScriptValues.properties(update)
        .forEach((name, fields) -> operators.put(name, ScriptValues.properties(fields)));
    requireUsable(operators.keySet());
    operators
        .values()
        .forEach(
            fields -> {
              requireUsable(fields.keySet());
              fields.keySet().forEach(field -> work.requireSwitch(field, "editable"));
            });
    operators.forEach((name, fields) -> fields.forEach(work.operator(name)));
    work.changes.forEach(
        (field, value) -> {
          if (value.isMissingNode()) {
            object.remove(field);
          } else {
            object.set(field, value);
          }
        });
  }

  /** These two names break a JavaScript object. */
  static void requireUsable(Collection<String> names) {
    require(
        !names.contains("__proto__") && !names.contains("hasOwnProperty"),
        "no field may be named __proto__ or hasOwnProperty");
  }

  private BiConsumer<String, JsonNode> operator(String name) {
    return switch (name) {
      case "$set" -> this::set;
      case "$unset" -> (field, _) -> unset(field);
      case "$rename" -> this::rename;
      case "$inc" -> (field, operand) -> calculate(field, operand, Double::sum);
      case "$mul" -> (field, operand) -> calculate(field, operand, (a, b) -> a * b);
      case "$push" -> this::push;
      case "$pop" -> (field, _) -> pop(field);
      default ->
          throw new RefusedUpdateException(
              "the operators are $set, $unset, $rename, $inc, $mul, $push and $pop");
    };
  }

  private void set(String field, JsonNode value) {
    require(!value.isNull(), "$set takes no null; use $unset");
    boolean exists =
        ScriptValues.isTruthy(current(field))
            || (current(field).isMissingNode() && ScriptValues.INHERITED.contains(field));
    require(
        exists || rules.allows("addfields"),
        field + " is missing, 0, empty or false, and the object takes no new fields");
    JsonNode type = rule(field, "type");
    require(
        !ScriptValues.isTruthy(type)
            || (value.isArray()
                && (type.stringValue("").equals("object")
                    || ScriptValues.toText(type).equals("array"))),
        field + " has a type, and $set then takes only an array, for the type array or object");
    changes.put(field, withinBounds(field, value));
  }

  private void unset(String field) {
    requireSwitch(field, "deletable");
    changes.put(field, MISSING);
  }

  private void rename(String field, JsonNode newName) {
    requireSwitch(field, "renameable");
    require(newName.isString(), "$rename takes the new name as a string");
    require(!newName.stringValue().equals("__proto__"), "no field may be named __proto__");
    changes.put(newName.stringValue(), existing(field));
    unset(field);
  }

  private void calculate(String field, JsonNode operand, DoubleBinaryOperator arithmetic) {
    JsonNode value = existing(field);
    require(
        value.isNumber() && operand.isNumber(), field + " and its operand must both be numbers");
    changes.put(
        field,
        withinBounds(
            field,
            ScriptJson.number(
                arithmetic.applyAsDouble(value.doubleValue(), operand.doubleValue()))));
  }

  private void push(String field, JsonNode item) {
    ArrayNode items = array(field);
    require(
        !exceeds(ScriptJson.number(items.size() + 1), rule(field, "max")),
        field + " has as many items as its max allows");
    items.add(item);
  }

  private void pop(String field) {
    ArrayNode items = array(field);
    items.remove(items.size() - 1);
  }

  private JsonNode withinBounds(String field, JsonNode value) {
    require(!exceeds(rule(field, "min"), value), field + " would be under its min");
    require(!exceeds(value, rule(field, "max")), field + " would be over its max");
    return value;
  }

  private ArrayNode array(String field) {
    JsonNode value = existing(field);
    require(value.isArray(), field + " is not an array");
    return value.asArray();
  }

  private JsonNode existing(String field) {
    require(
        ScriptValues.isTruthy(current(field)),
        field + " is missing, or is 0, empty or false, which count as missing; use $set");
    return current(field);
  }

  private JsonNode current(String field) {
    return changes.getOrDefault(field, object.path(field));
  }

  private JsonNode rule(String field, String name) {
    return rules.ofField(field).orElse(MISSING).path(name);
  }

  private void requireSwitch(String field, String name) {
    require(
        rules.ofField(field).isEmpty() || ScriptValues.isTruthy(rule(field, name)),
        field + " is not " + name);
  }

  private static boolean exceeds(JsonNode left, JsonNode right) {
    return !left.isMissingNode() && !right.isMissingNode() && ScriptValues.compare(left, right) > 0;
  }

  private static void require(boolean condition, String fault) {
    if (!condition) {
      throw new RefusedUpdateException(fault);
    }
  }
}
