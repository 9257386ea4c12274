package pegminer.polling;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.PropertyNamingStrategies;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** The JSON files in the prices folder. Each is a record, with its components in snake case. */
final class PriceFiles {
  private static final JsonMapper JSON =
      JsonMapper.builder()
          .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
          .changeDefaultPropertyInclusion(
              usual -> usual.withValueInclusion(JsonInclude.Include.NON_ABSENT))
          // A missing value is damage, unless it is optional.
          .changeDefaultNullHandling(_ -> JsonSetter.Value.construct(Nulls.FAIL, Nulls.FAIL))
          .withConfigOverride(
              Optional.class,
              optional -> optional.setNullHandling(JsonSetter.Value.forValueNulls(Nulls.AS_EMPTY)))
          .build();

  private PriceFiles() {}

  /** Empty if the file is missing or damaged. */
  static <T> Optional<T> read(Path file, Class<T> type) {
    try {
      return Optional.ofNullable(JSON.readValue(file, type));
    } catch (JacksonException _) {
      return Optional.empty();
    }
  }

  /** Another process never sees half of it. */
  static void write(Path file, int format, Record content) throws IOException {
    ObjectNode json =
        JSON.createObjectNode().put("format", format).setAll(JSON.<ObjectNode>valueToTree(content));
    Files.createDirectories(file.getParent());
    Path scratch = file.resolveSibling(file.getFileName() + "." + ProcessHandle.current().pid());
    Files.move(Files.writeString(scratch, json.toString()), file, ATOMIC_MOVE);
  }
}
