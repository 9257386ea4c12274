package pegminer.extras.objectdb;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import pegminer.extras.shared.ScriptJson;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;

/** Which updates an object takes. They are fixed when it is committed. */
public final class ObjectRules {
  private static final List<String> OBJECT_SWITCHES =
      List.of("addfields", "editfields", "deletefields", "renamefields");
  private static final List<String> FIELD_SWITCHES = List.of("editable", "deletable", "renameable");
  private static final List<String> TYPES =
      List.of("boolean", "number", "string", "object", "array");

  private static final int LONGEST_LIMIT = 100;

  /** Any update is taken. */
  public static final ObjectRules OPEN = withDefaults(JsonNodeFactory.instance.objectNode());

  private final JsonNode json;

  private ObjectRules(JsonNode json) {
    this.json = json;
  }

  /**
   * Rules as they will be stored, where a switch that is left out is off. It refuses with an {@link
   * IllegalArgumentException}.
   */
  public static ObjectRules exactly(JsonNode json) {
    require(json.isObject(), "they must be a JSON object");
    json.forEachEntry(ObjectRules::checkObjectRule);
    return new ObjectRules(json.deepCopy());
  }

  /** The same, but a switch that is left out is on, as in the original library's builders. */
  public static ObjectRules withDefaults(JsonNode json) {
    ObjectRules rules = exactly(json);
    switchOn(rules.json, OBJECT_SWITCHES);
    rules.json.path("fields").forEach(field -> switchOn(field, FIELD_SWITCHES));
    return rules;
  }

  /** Whatever a stranger stored. */
  static ObjectRules stored(JsonNode json) {
    return ScriptValues.isTruthy(json) ? new ObjectRules(json) : OPEN;
  }

  public JsonNode toJson() {
    return ScriptJson.writable(json);
  }

  /** Where these rules will not do what they seem to say. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (!allows("editfields")) {
      return warnings;
    }
    if (!allows("deletefields")) {
      warnings.add(
          "no reader enforces deletefields; give each field the rule \"deletable\": false");
    }
    if (!allows("renamefields")) {
      warnings.add(
          "no reader enforces renamefields; give each field the rule \"renameable\": false");
    }
    if (!json.path("fields").isEmpty()) {
      warnings.add("anyone can still replace a field that has a rule, by a $rename onto it");
    }
    json.path("fields")
        .forEachEntry(
            (name, rule) -> {
              if (rule.has("type") && !rule.path("type").asString("").equals("array")) {
                warnings.add(
                    "the field "
                        + name
                        + " has a type, so $set can give it nothing but an array, if that");
              }
            });
    return warnings;
  }

  /**
   * A limit is converted anew for each update, so a huge one, which no builder writes, would take
   * hours.
   */
  boolean hasHugeLimit() {
    return Stream.of("min", "max", "type")
            .flatMap(name -> json.path("fields").valueStream().map(field -> field.path(name)))
            .anyMatch(ObjectRules::isHuge)
        || isHuge(json.path("maxupdates"));
  }

  private static boolean isHuge(JsonNode limit) {
    return limit.toString().length() > LONGEST_LIMIT;
  }

  boolean allows(String objectSwitch) {
    return ScriptValues.isTruthy(json.path(objectSwitch));
  }

  boolean takesNoMoreAfter(int updates) {
    JsonNode most = json.path("maxupdates");
    return !allows("editfields")
        || (ScriptValues.isTruthy(most) && ScriptValues.toNumber(most) == updates);
  }

  /** Empty if the field has no rule. */
  Optional<JsonNode> ofField(String name) {
    JsonNode fields = json.path("fields");
    if (ScriptValues.isTruthy(fields)
        && !fields.has(name)
        && ScriptValues.INHERITED.contains(name)) {
      return Optional.of(JsonNodeFactory.instance.objectNode());
    }
    return fields.optional(name).filter(ScriptValues::isTruthy);
  }

  void requireFieldsIn(JsonNode object) {
    json.path("fields")
        .propertyNames()
        .forEach(
            name ->
                require(
                    object.has(name),
                    "there is a rule for the field " + name + ", which the object lacks"));
  }

  private static void checkObjectRule(String name, JsonNode value) {
    switch (name) {
      case "maxupdates" ->
          require(
              value.isIntegralNumber() && value.doubleValue() > 0,
              "maxupdates must be a whole number above 0");
      case "fields" -> {
        require(
            value.isObject() && value.valueStream().allMatch(JsonNode::isObject),
            "fields must hold an object for each field");
        value.forEach(field -> field.forEachEntry(ObjectRules::checkFieldRule));
      }
      case "signed", "keys" ->
          require(
              !value.asBoolean(!value.isEmpty()),
              "no reader checks signatures, so " + name + " would protect nothing");
      default -> checkSwitch(name, value, OBJECT_SWITCHES);
    }
  }

  private static void checkFieldRule(String name, JsonNode value) {
    switch (name) {
      case "type" ->
          require(
              TYPES.contains(value.stringValue("")),
              "a type is one of " + String.join(", ", TYPES));
      case "min", "max" -> require(value.isNumber(), name + " must be a number");
      default -> checkSwitch(name, value, FIELD_SWITCHES);
    }
  }

  private static void checkSwitch(String name, JsonNode value, List<String> switches) {
    require(switches.contains(name), "there is no rule " + name);
    require(value.isBoolean(), name + " must be true or false");
  }

  private static void switchOn(JsonNode rules, List<String> switches) {
    switches.forEach(
        name -> rules.asObject().putIfAbsent(name, JsonNodeFactory.instance.booleanNode(true)));
  }

  private static void require(boolean condition, String fault) {
    if (!condition) {
      throw new IllegalArgumentException(fault);
    }
  }
}
