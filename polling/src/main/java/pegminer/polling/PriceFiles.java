package pegminer.polling;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.Optional;
import java.util.function.Function;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** What the JSON files in the prices folder have in common. */
final class PriceFiles {
  private PriceFiles() {}

  /** Empty if the file is missing or damaged. */
  static <T> Optional<T> read(Path file, Function<JsonNode, T> parser) {
    try {
      return Optional.of(parser.apply(JsonMapper.shared().readTree(file)));
    } catch (JacksonException | DateTimeException | IllegalArgumentException _) {
      return Optional.empty();
    }
  }

  /** Another process never sees half of it. */
  static void write(Path file, ObjectNode json) throws IOException {
    Files.createDirectories(file.getParent());
    Path scratch = file.resolveSibling(file.getFileName() + "." + ProcessHandle.current().pid());
    Files.move(Files.writeString(scratch, json.toString()), file, ATOMIC_MOVE);
  }

  static ObjectNode put(Quote quote, ObjectNode json) {
    return json.put("price", quote.price().toString())
        .put("time", quote.time().toString())
        .put("fetched", quote.fetched().toString());
  }

  static Quote quote(JsonNode json) {
    return new Quote(price(json.path("price")), time(json, "time"), time(json, "fetched"));
  }

  static Price price(JsonNode json) {
    return Price.of(new BigDecimal(json.asString("")))
        .orElseThrow(() -> new IllegalArgumentException("not a price"));
  }

  static Instant time(JsonNode json, String field) {
    return Instant.parse(json.path(field).asString(""));
  }
}
