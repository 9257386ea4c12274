package pegminer.miner.settings;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import pegminer.miner.text.TextFile;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.dataformat.toml.TomlMapper;

/** Reads a TOML file into values under dotted, lower-case keys. */
final class ConfigFile {
  private static final int MAX_BYTES = 1 << 20;

  private final Map<String, Value> values = new LinkedHashMap<>();
  private final String origin;

  private ConfigFile(Path file) {
    this.origin = "in " + file;
  }

  static Map<String, Value> read(Path file) {
    try {
      ConfigFile config = new ConfigFile(file);
      config.add("", new TomlMapper().readTree(TextFile.read(file, MAX_BYTES)));
      return config.values;
    } catch (IOException e) {
      throw new UsageException("cannot read the config file " + file + ": " + TextFile.reason(e));
    } catch (JacksonException e) {
      // The original message has no excerpt of the line, which may hold a secret.
      String line = e.getLocation() == null ? "" : " at line " + e.getLocation().getLineNr();
      throw new UsageException(
          file
              + " is not valid TOML"
              + line
              + " ("
              + e.getOriginalMessage()
              + "); write each setting once, as key = \"text\", key = 3 or key = [\"a\", \"b\"]");
    }
  }

  private void add(String key, JsonNode node) {
    if (node.isObject()) {
      node.forEachEntry((name, child) -> add(key.isEmpty() ? name : key + "." + name, child));
      return;
    }
    Value value =
        node.isArray()
            ? new Value.Several(node.valueStream().map(ConfigFile::text).toList(), origin)
            : new Value.Single(text(node), origin);
    if (values.put(key.toLowerCase(Locale.ROOT), value) != null) {
      throw new UsageException(key + " " + origin + " is set twice; remove one");
    }
  }

  private static String text(JsonNode node) {
    return node.isString() ? node.stringValue().strip() : node.toString();
  }
}
