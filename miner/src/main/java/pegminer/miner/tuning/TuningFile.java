package pegminer.miner.tuning;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import okio.ByteString;
import pegminer.lxrhash.Kernel;
import pegminer.lxrhash.TableSpec;
import pegminer.miner.search.HashingMethod;
import pegminer.miner.search.RateCurve;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * The measured rates, in a file named after all that they depend on. That includes the format, so a
 * file of another release is left alone, and the rates are measured again.
 */
public final class TuningFile {
  private static final int FORMAT = 2;
  private static final double MOST_RATE = 1e12;
  private final ObjectNode conditions;
  private final Path file;

  public TuningFile(
      Path dataFolder, Machine machine, TableSpec spec, boolean privateTable, int threads) {
    this.conditions =
        JsonMapper.shared()
            .createObjectNode()
            .put("format", FORMAT)
            .put("processor", machine.processor())
            .put("cores", machine.cores())
            .put("java", Runtime.version().feature())
            .put("vector_bits", Kernel.preferred().vectorBits())
            .put("table_bits", spec.bits())
            .put("private_table", privateTable)
            .put("threads", threads);
    String name = ByteString.encodeUtf8(conditions.toString()).sha256().substring(0, 8).hex();
    this.file = dataFolder.resolve("tuning").resolve(name + ".json");
  }

  public Path path() {
    return file;
  }

  /** Empty if nothing usable is stored, which only costs measuring again. */
  public Optional<RateCurve> read() {
    try {
      JsonNode stored = JsonMapper.shared().readTree(file);
      NavigableMap<Integer, Double> shared = new TreeMap<>();
      for (JsonNode point : stored.path("shared")) {
        shared.put(point.path("batch").intValue(), rateIn(point.path("hashrate")));
      }
      return Optional.of(new RateCurve(rateIn(stored.path("small_hashrate")), shared))
          .filter(_ -> shared.firstKey() > HashingMethod.SMALL_BATCH);
    } catch (JacksonException | IllegalArgumentException _) {
      return Optional.empty();
    }
  }

  public void write(RateCurve curve) throws IOException {
    ObjectNode json = conditions.deepCopy().put("small_hashrate", Math.round(curve.small()));
    ArrayNode shared = json.putArray("shared");
    curve
        .shared()
        .forEach(
            (batch, rate) ->
                shared.addObject().put("batch", batch).put("hashrate", Math.round(rate)));
    Files.createDirectories(file.getParent());
    Path scratch = file.resolveSibling(file.getFileName() + "." + ProcessHandle.current().pid());
    Files.move(Files.writeString(scratch, json.toPrettyString() + "\n"), file, ATOMIC_MOVE);
  }

  private static double rateIn(JsonNode number) {
    double rate = number.doubleValue();
    if (rate < 1 || rate > MOST_RATE) {
      throw new IllegalArgumentException("not a hashrate");
    }
    return rate;
  }
}
