package pegminer.miner.tuning;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import okio.ByteString;
import pegminer.lxrhash.Kernel;
import pegminer.lxrhash.TableSpec;
import pegminer.miner.search.Method;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** The method that was measured fastest, in a file named after all that it depends on. */
public final class TuningFile {
  private final ObjectNode conditions;
  private final Path file;

  public TuningFile(
      Path dataFolder, Machine machine, TableSpec spec, MemoryPlan plan, int threads) {
    this.conditions =
        JsonMapper.shared()
            .createObjectNode()
            .put("processor", machine.processor())
            .put("cores", machine.cores())
            .put("java", Runtime.version().feature())
            .put("vector_bits", Kernel.preferred().vectorBits())
            .put("table_bits", spec.bits())
            .put("private_table", plan.privateTable())
            .put("largest_batch", plan.largestBatch())
            .put("threads", threads);
    String name = ByteString.encodeUtf8(conditions.toString()).sha256().substring(0, 8).hex();
    this.file = dataFolder.resolve("tuning").resolve(name + ".json");
  }

  public Path path() {
    return file;
  }

  /** Empty if nothing usable is stored, which only costs measuring again. */
  public Optional<Method> read(List<Method> candidates) {
    try {
      JsonNode stored = JsonMapper.shared().readTree(file);
      return candidates.stream()
          .filter(method -> stored.path("kernel").asString("").equals(method.kernel().toString()))
          .filter(method -> stored.path("batch").asInt(0) == method.batch())
          .findFirst();
    } catch (JacksonException _) {
      return Optional.empty();
    }
  }

  public void write(Method method) throws IOException {
    ObjectNode json =
        conditions
            .deepCopy()
            .put("kernel", method.kernel().toString())
            .put("batch", method.batch());
    Files.createDirectories(file.getParent());
    Path scratch = file.resolveSibling(file.getFileName() + "." + ProcessHandle.current().pid());
    Files.move(Files.writeString(scratch, json.toPrettyString() + "\n"), file, ATOMIC_MOVE);
  }
}
