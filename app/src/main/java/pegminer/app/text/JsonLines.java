package pegminer.app.text;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.function.Function;
import okio.ByteString;
import pegminer.factom.FactoidAddress;
import pegminer.factom.Hash;
import pegminer.grader.Difficulty;
import pegminer.miner.money.Credits;
import pegminer.miner.money.TokenAmount;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.PropertyNamingStrategies;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.module.SimpleModule;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** The {@code --json} output, which is one object a line, and the dashboard's JSON. */
public final class JsonLines {
  private static final JsonMapper MAPPER =
      JsonMapper.builder()
          .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
          .changeDefaultPropertyInclusion(
              usual -> usual.withValueInclusion(JsonInclude.Include.NON_ABSENT))
          .addModule(
              new SimpleModule()
                  .addSerializer(Hash.class, as(Hash::toString))
                  .addSerializer(Difficulty.class, as(Difficulty::toString))
                  .addSerializer(FactoidAddress.class, as(FactoidAddress::toString))
                  .addSerializer(ByteString.class, as(ByteString::hex))
                  .addSerializer(Credits.class, as(Credits::count))
                  .addSerializer(TokenAmount.class, as(TokenAmount::units)))
          .build();

  private JsonLines() {}

  public static ObjectNode object() {
    return JsonNodeFactory.instance.objectNode();
  }

  /**
   * A record's components become keys in snake case, but for empty {@code Optional}s. Amounts are
   * in base units.
   */
  public static JsonNode of(Object value) {
    return MAPPER.valueToTree(value);
  }

  private static <T> ValueSerializer<T> as(Function<T, Object> plain) {
    return new ValueSerializer<>() {
      @Override
      public void serialize(T value, JsonGenerator json, SerializationContext context) {
        context.writeValue(json, plain.apply(value));
      }
    };
  }
}
