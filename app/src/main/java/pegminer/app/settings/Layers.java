package pegminer.app.settings;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pegminer.console.input.Secret;
import pegminer.console.input.Urls;
import pegminer.text.SafeText;

/** Where settings come from: a flag beats the environment, which beats the file. */
public final class Layers {
  private static final String PREFIX = "PEGMINER_";
  private static final Pattern KEY = Pattern.compile("\\w+(\\.[\\w-]+)+");

  /** The Go miner's variables, which yield to ours. */
  private static final Map<String, String> OTHER_VARIABLES =
      Map.of("network.table_bits", "LXRBITSIZE");

  private final Mistakes mistakes = new Mistakes();
  private final Map<String, Value> flags = new LinkedHashMap<>();
  private final Map<String, String> environment;
  private final Map<String, Value> file = new LinkedHashMap<>();
  private final Optional<Path> configFile;

  /** Every key that has been asked for, as it is spelt, and its value if it has one. */
  private final Map<String, Optional<Value>> asked = new LinkedHashMap<>();

  private final Set<String> secrets = new HashSet<>();

  private final Set<String> reloading = new HashSet<>();
  private boolean publishesId;

  /** A setting as it may be shown. {@code origin} is "default" where nobody set it. */
  public record ShownSetting(String key, Optional<String> value, String origin) {}

  public Layers(Optional<Path> configFile, Map<String, String> environment) {
    configFile.ifPresent(path -> file.putAll(ConfigFile.read(path, mistakes)));
    this.environment = environment;
    this.configFile = configFile;
  }

  /** The same flags and environment, over other values from the file. */
  private Layers(Layers like, Map<String, Value> fileValues) {
    this.environment = like.environment;
    this.configFile = like.configFile;
    this.publishesId = like.publishesId;
    flags.putAll(like.flags);
    file.putAll(fileValues);
  }

  /** Over the file as it is now. */
  Layers reread() {
    Layers now = new Layers(this, Map.of());
    configFile.ifPresent(path -> now.file.putAll(ConfigFile.read(path, now.mistakes)));
    return now;
  }

  /** The settings that need a restart keep the values that they had at the {@code start}. */
  Layers keepingRestartValuesOf(Layers start) {
    Layers kept = new Layers(this, file);
    asked.keySet().stream()
        .filter(key -> !reloads(key))
        .map(Layers::lower)
        .forEach(key -> kept.file.compute(key, (_, _) -> start.file.get(key)));
    return kept;
  }

  public Optional<Path> configFile() {
    return configFile;
  }

  /** Adds a {@code --set section.key=value}. */
  public void set(String assignment) {
    int equals = assignment.indexOf('=');
    if (equals < 1) {
      mistakes.add("--set takes section.key=value, such as --set miner.threads=2");
    } else {
      set(assignment.substring(0, equals), assignment.substring(equals + 1), "--set");
    }
  }

  /** Adds the value of a flag that stands for a setting, unless the flag was not given. */
  public void set(String key, @Nullable String value, String flag) {
    if (value != null) {
      flags.put(lower(key.strip()), new Value.Single(value, "from " + flag));
    }
  }

  /** For a command that puts {@code miner.id} in records, where the network's rule binds it. */
  public void setPublishesId() {
    publishesId = true;
  }

  boolean publishesId() {
    return publishesId;
  }

  /** Once the settings have been read: each with its origin, and secrets masked. */
  public List<ShownSetting> shown() {
    return asked.entrySet().stream()
        // There is a key for every asset of every source.
        .filter(entry -> entry.getValue().isPresent() || !entry.getKey().startsWith("prices."))
        .map(entry -> shown(entry.getKey(), entry.getValue()))
        .toList();
  }

  private ShownSetting shown(String key, Optional<Value> value) {
    String origin = value.map(Value::origin).orElse(Value.DEFAULT).replaceAll("^(in|from) |,$", "");
    return new ShownSetting(key, value.map(given -> mask(key, given)), origin);
  }

  /** The keys that have another value in {@code other}. */
  public List<String> keysChangedIn(Layers other) {
    return Stream.concat(asked.keySet().stream(), other.asked.keySet().stream())
        .distinct()
        .filter(key -> !itemsOf(key).equals(other.itemsOf(key)))
        .toList();
  }

  public boolean reloads(String key) {
    return reloading.contains(key);
  }

  /** The keys that were edited in the file since the {@code start}, to no effect. */
  public List<String> overriddenEditsSince(Layers start) {
    return asked.keySet().stream()
        .filter(key -> override(key).isPresent() && inFile(key).isPresent())
        .filter(
            key ->
                !inFile(key).map(Value::items).equals(start.inFile(key).map(Value::items))
                    && !inFile(key).map(Value::items).equals(itemsOf(key)))
        .toList();
  }

  /** Adds, for each setting that {@code advice} names, what would override an edit to the file. */
  public String withOverrides(String advice) {
    StringBuilder text = new StringBuilder(advice);
    for (String key : KEY.matcher(advice).results().map(MatchResult::group).distinct().toList()) {
      override(key)
          .filter(_ -> asked.containsKey(key))
          .map(value -> "; " + key + " comes " + value.origin() + ", which overrides the file")
          .ifPresent(text::append);
    }
    return text.toString();
  }

  /** These are only warned of, since the environment is not ours alone. */
  public List<String> unknownVariables() {
    Set<String> known = asked.keySet().stream().map(Layers::variable).collect(Collectors.toSet());
    return environment.keySet().stream()
        .filter(
            name -> name.startsWith(PREFIX) && !known.contains(name) && !isNamedByASetting(name))
        .sorted()
        .map(name -> name + " is not a setting, and is ignored; " + KeyHints.cure(name, known))
        .toList();
  }

  Map<String, String> environment() {
    return environment;
  }

  void markSecret(String key) {
    secrets.add(key);
  }

  /** Whether anybody gave it a value. */
  boolean isSet(String key) {
    return find(key).isPresent();
  }

  /** Notes a problem that takes more than one value to see. */
  void refuse(String key, String predicate) {
    mistakes.add(key + find(key).map(value -> " " + value.origin()).orElse("") + " " + predicate);
  }

  /** The distinct words that follow {@code prefix} in the keys of the file and the flags. */
  List<String> namesUnder(String prefix) {
    return Stream.concat(file.keySet().stream(), flags.keySet().stream())
        .filter(key -> key.startsWith(prefix))
        .map(key -> key.substring(prefix.length()).split("\\.", 2)[0])
        .distinct()
        .toList();
  }

  /** Throws every problem, among them any key in the file or a flag that has not been asked for. */
  void finish() {
    Set<String> known = asked.keySet().stream().map(Layers::lower).collect(Collectors.toSet());
    Stream.concat(flags.entrySet().stream(), file.entrySet().stream())
        .filter(entry -> !known.contains(entry.getKey()))
        .limit(KeyHints.MOST_GUESSES)
        .map(
            e ->
                "%s %s is not a setting; %s"
                    .formatted(e.getKey(), e.getValue().origin(), KeyHints.cure(e.getKey(), known)))
        .forEach(mistakes::add);
    mistakes.throwIfAny();
  }

  <T> Optional<T> read(String key, boolean reloads, Function<Value, T> parser) {
    if (reloads) {
      reloading.add(key);
    }
    Optional<Value> found = find(key);
    asked.put(key, found);
    try {
      return found.map(parser);
    } catch (IllegalArgumentException e) {
      refuse(key, String.valueOf(e.getMessage()));
      return Optional.empty();
    }
  }

  Value fallBack(String key, Object fallback) {
    Value value = new Value.Single(fallback.toString(), Value.DEFAULT);
    asked.put(key, Optional.of(value));
    return value;
  }

  private Optional<Value> find(String key) {
    return override(key).or(() -> inFile(key));
  }

  private Optional<Value> inFile(String key) {
    return Optional.ofNullable(file.get(lower(key)));
  }

  private Optional<Value> override(String key) {
    Optional<String> other = Optional.ofNullable(OTHER_VARIABLES.get(key));
    return Optional.ofNullable(flags.get(lower(key)))
        .or(() -> fromEnvironment(variable(key)))
        .or(() -> other.flatMap(this::fromEnvironment).filter(v -> !v.text().isEmpty()));
  }

  private Optional<Value> fromEnvironment(String variable) {
    return Optional.ofNullable(environment.get(variable))
        .map(text -> new Value.Single(text, "from " + variable));
  }

  private Optional<List<String>> itemsOf(String key) {
    return asked.getOrDefault(key, Optional.empty()).map(Value::items);
  }

  private boolean isNamedByASetting(String variable) {
    return secrets.stream()
        .anyMatch(
            key -> itemsOf(key).filter(items -> items.contains("env:" + variable)).isPresent());
  }

  private String mask(String key, Value value) {
    String text = value instanceof Value.Single ? value.text() : String.join(", ", value.items());

    if (secrets.contains(key)) {
      List<String> items = key.endsWith(".keys") ? value.items() : List.of(text);
      Predicate<String> harmless =
          item -> Secret.isReference(item) || item.matches("(EC|FA)\\w{50}|");
      return items.stream()
          .map(item -> harmless.test(item) ? SafeText.of(item) : "(secret)")
          .collect(Collectors.joining(", "));
    }
    if (key.endsWith(".urls") || key.endsWith(".nats")) {
      return SafeText.of(
          value.items().stream().map(Urls::masked).collect(Collectors.joining(", ")));
    }
    return SafeText.of(key.endsWith(".url") ? Urls.masked(text) : text);
  }

  private static String variable(String key) {
    return PREFIX + key.toUpperCase(Locale.ROOT).replace('.', '_');
  }

  private static String lower(String key) {
    return key.toLowerCase(Locale.ROOT);
  }
}
