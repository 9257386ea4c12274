package pegminer.app.settings;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlTable;
import pegminer.console.input.UsageException;
import pegminer.text.TextFile;

/** Reads a TOML file into values under dotted, lower-case keys. */
final class ConfigFile {
  static final int MAX_BYTES = 1 << 20;
  private static final int MOST_SYNTAX_ERRORS = 10;

  private final Map<String, Value> values = new LinkedHashMap<>();
  private final Path file;
  private final Mistakes mistakes;

  private ConfigFile(Path file, Mistakes mistakes) {
    this.file = file;
    this.mistakes = mistakes;
  }

  /** What can be read of the file. The rest goes to {@code problems}. */
  static Map<String, Value> read(Path file, Mistakes mistakes) {
    String text;
    TomlParseResult toml;
    try {
      text = TextFile.readLeniently(file, MAX_BYTES);
      toml = Toml.parse(TomlText.mend(text));
    } catch (IOException e) {
      throw new UsageException("cannot read the config file " + file + ": " + TextFile.reason(e));
    } catch (RuntimeException _) {
      // tomlj 2.2 fails so on some inline tables that are never closed.
      throw new UsageException(file + " is not valid TOML; check that each { has its }");
    }
    ConfigFile config = new ConfigFile(file, mistakes);
    toml.errors().stream().limit(MOST_SYNTAX_ERRORS).forEach(error -> config.refuse(error, text));
    config.add("", toml);
    return config.values;
  }

  private void refuse(TomlParseError error, String text) {
    int number = error.position().line();
    List<String> lines = text.lines().limit(number).map(TextFile::trim).toList();
    String line = lines.isEmpty() ? "" : lines.getLast();
    String section =
        lines.reversed().stream()
            .filter(above -> above.startsWith("["))
            .findFirst()
            .map(header -> header.split("]", 2)[0] + ".")
            .orElse("");
    String key =
        (section + line.split("=", 2)[0]).replaceAll("[\\h\"'\\[]", "").toLowerCase(Locale.ROOT);
    boolean named = line.contains("=") && key.matches("[\\w.-]{1,80}");
    mistakes.add(
        file
            + " is not valid TOML at line "
            + number
            + (named ? " (" + key + ")" : "")
            + ": "
            + TomlText.explain(line, String.valueOf(error.getMessage())));
    // Without its header, a section's keys would all be reported as well.
    if (!named) {
      mistakes.throwIfAny();
    }
  }

  private void add(String prefix, TomlTable table) {
    for (Map.Entry<String, Object> entry : table.entrySet()) {
      String key = prefix + entry.getKey().strip().toLowerCase(Locale.ROOT);
      int line = Objects.requireNonNull(table.inputPositionOf(List.of(entry.getKey()))).line();
      String origin = "in " + file + ", line " + line + ",";
      switch (entry.getValue()) {
        case TomlTable inner -> add(key + ".", inner);
        case TomlArray array ->
            add(
                key,
                new Value.Several(array.toList().stream().map(ConfigFile::text).toList(), origin));
        case Object single -> add(key, new Value.Single(text(single), origin));
      }
    }
  }

  private void add(String key, Value value) {
    if ((key + value.items()).indexOf(TextFile.UNREADABLE) >= 0) {
      mistakes.add(
          "%s %s has a character from a Windows code page, which could be any of several; save the file as UTF-8"
              .formatted(key, value.origin()));
    } else if (values.put(key, value) != null) {
      mistakes.add(key + " " + value.origin() + " is set twice; remove one");
    }
  }

  private static String text(Object value) {
    return switch (value) {
      case TomlArray array -> array.toList().stream().map(ConfigFile::text).toList().toString();
      case TomlTable _ -> "{}";
      default -> TextFile.trim(value.toString());
    };
  }
}
