package pegminer.app.settings;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import pegminer.console.input.UsageException;
import pegminer.text.TextFile;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.dataformat.toml.TomlMapper;

/** Reads a TOML file into values under dotted, lower-case keys. */
final class ConfigFile {
  static final int MAX_BYTES = 1 << 20;
  private static final int MOST_SYNTAX_ERRORS = 10;

  private final Map<String, Value> values = new LinkedHashMap<>();
  private final Path file;
  private final TomlText text;
  private final Map<String, Integer> lines;
  private final Problems problems;

  private ConfigFile(Path file, String content, Problems problems) {
    this.file = file;
    this.text = new TomlText(content);
    this.lines = text.keyLines();
    this.problems = problems;
  }

  /** What can be read of the file. The rest goes to {@code problems}. */
  static Map<String, Value> read(Path file, Problems problems) {
    try {
      ConfigFile config = new ConfigFile(file, TextFile.readLeniently(file, MAX_BYTES), problems);
      config.parse();
      return config.values;
    } catch (IOException e) {
      throw new UsageException("cannot read the config file " + file + ": " + TextFile.reason(e));
    }
  }

  private void parse() {
    for (int errors = 0; errors < MOST_SYNTAX_ERRORS; errors++) {
      try {
        add("", new TomlMapper().readTree(text.toString()));
        return;
      } catch (JacksonException e) {
        int line = culprit(e);
        String key =
            lines.entrySet().stream()
                .filter(
                    found -> found.getValue() == line && found.getKey().matches("[\\w.-]{1,80}"))
                .map(found -> " (" + found.getKey() + ")")
                .findFirst()
                .orElse("");
        problems.add(
            file
                + " is not valid TOML"
                + (line > 0 ? " at line " + line : "")
                + key
                + ": "
                + text.explain(line, String.valueOf(e.getOriginalMessage())));
        // Without its header, a section's keys would all be reported as well.
        if (key.isEmpty() || !text.drop(line)) {
          break;
        }
      }
    }
    problems.throwIfAny();
  }

  /**
   * The parser reports some faults, such as a key set twice, at the next line that holds anything.
   */
  private int culprit(JacksonException fault) {
    int reported = fault.getLocation() == null ? 0 : fault.getLocation().getLineNr();
    int before = text.lastFilledBefore(reported);
    try {
      new TomlMapper().readTree(text.upTo(before));
      return reported;
    } catch (JacksonException earlier) {
      return Objects.equals(earlier.getOriginalMessage(), fault.getOriginalMessage())
          ? before
          : reported;
    }
  }

  private void add(String key, JsonNode node) {
    if (node.isObject()) {
      node.forEachEntry(
          (name, child) ->
              add((key.isEmpty() ? "" : key + ".") + name.strip().toLowerCase(Locale.ROOT), child));
      return;
    }
    String origin = origin(key);
    if ((key + node).indexOf(TextFile.UNREADABLE) >= 0) {
      problems.add(
          key
              + " "
              + origin
              + " has a character from a Windows code page, which could be any of several; save the file as UTF-8");
      return;
    }
    Value value =
        node.isArray()
            ? new Value.Several(node.valueStream().map(ConfigFile::text).toList(), origin)
            : new Value.Single(text(node), origin);
    if (values.put(key, value) != null) {
      problems.add(key + " " + origin + " is set twice; remove one");
    }
  }

  private String origin(String key) {
    for (String part = key;
        !part.isEmpty();
        part = part.substring(0, Math.max(0, part.lastIndexOf('.')))) {
      if (lines.containsKey(part)) {
        return "in " + file + ", line " + lines.get(part) + ",";
      }
    }
    return "in " + file;
  }

  private static String text(JsonNode node) {
    return node.isString()
        ? TextFile.trim(node.stringValue())
        : node.isFloatingPointNumber()
                && !node.isDouble()
                && Math.abs(node.decimalValue().scale()) < 100
            ? node.decimalValue().toPlainString()
            : node.toString();
  }
}
