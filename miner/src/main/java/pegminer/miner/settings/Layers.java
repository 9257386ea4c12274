package pegminer.miner.settings;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Where settings come from: a flag beats the environment, which beats the file. */
public final class Layers {
  private final Map<String, Value> flags = new LinkedHashMap<>();
  private final Map<String, String> environment;
  private final Map<String, Value> file;
  private final Set<String> known = new HashSet<>();

  public Layers(Optional<Path> configFile, Map<String, String> environment) {
    this.file = configFile.map(ConfigFile::read).orElse(Map.of());
    this.environment = environment;
  }

  /** Adds a {@code --set section.key=value}. */
  public void set(String assignment) {
    int equals = assignment.indexOf('=');
    if (equals < 1) {
      throw new UsageException("--set takes section.key=value, such as --set miner.threads=2");
    }
    set(assignment.substring(0, equals), assignment.substring(equals + 1), "--set");
  }

  /** Adds the value of a flag that stands for a setting, unless the flag was not given. */
  public void set(String key, @Nullable String value, String flag) {
    if (value != null) {
      flags.put(key.strip().toLowerCase(Locale.ROOT), new Value.Single(value, "from " + flag));
    }
  }

  Map<String, String> environment() {
    return environment;
  }

  /** The parser refuses a value with an {@link IllegalArgumentException} such as "must be ...". */
  <T> Optional<T> one(String key, Function<String, T> parser) {
    return read(key, value -> parser.apply(value.text()));
  }

  <T> Optional<List<T>> list(String key, Function<String, T> parser) {
    return read(key, value -> value.items().stream().map(parser).toList());
  }

  /** The distinct words that follow {@code prefix} in the keys of the file and the flags. */
  List<String> namesUnder(String prefix) {
    return Stream.concat(file.keySet().stream(), flags.keySet().stream())
        .filter(key -> key.startsWith(prefix))
        .map(key -> key.substring(prefix.length()).split("\\.", 2)[0])
        .distinct()
        .toList();
  }

  /** Refuses any key, in the file or a flag, that has not been asked for. */
  void refuseUnknownKeys() {
    for (Map<String, Value> layer : List.of(flags, file)) {
      layer.forEach(
          (key, value) -> {
            if (!known.contains(key)) {
              throw new UsageException(
                  key + " " + value.origin() + " is not a setting; " + Spelling.cure(key, known));
            }
          });
    }
  }

  private <T> Optional<T> read(String key, Function<Value, T> parser) {
    String name = key.toLowerCase(Locale.ROOT);
    known.add(name);
    String variable = "PEGMINER_" + key.toUpperCase(Locale.ROOT).replace('.', '_');
    Optional<Value> found =
        Optional.ofNullable(flags.get(name))
            .or(
                () ->
                    Optional.ofNullable(environment.get(variable))
                        .map(text -> new Value.Single(text, "from " + variable)))
            .or(() -> Optional.ofNullable(file.get(name)));
    try {
      return found.map(parser);
    } catch (IllegalArgumentException e) {
      throw new UsageException(key + " " + found.orElseThrow().origin() + " " + e.getMessage());
    }
  }
}
