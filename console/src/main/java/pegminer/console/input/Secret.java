package pegminer.console.input;

import java.io.IOException;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import pegminer.text.TextFile;

/** A secret, or {@code env:NAME} or {@code file:PATH} for one. It is looked up only when needed. */
public final class Secret {
  private static final int MAX_FILE_BYTES = 4096;

  private static final Pattern REFERENCE = Pattern.compile("(?i)(env|file) *: *");

  private final String key;
  private final String written;
  private final Map<String, String> environment;
  private final Function<String, InputFile> files;

  /** {@code files} finds what follows {@code file:}. */
  public Secret(
      String key,
      String written,
      Map<String, String> environment,
      Function<String, InputFile> files) {
    this.key = key;
    this.written =
        isReference(written)
            ? REFERENCE
                .matcher(written)
                .replaceFirst(prefix -> prefix.group(1).toLowerCase(Locale.ROOT) + ":")
            : written;
    this.environment = environment;
    this.files = files;
  }

  public static boolean isReference(String text) {
    return REFERENCE.matcher(text).lookingAt();
  }

  /** The setting or flag that it came from. */
  public String name() {
    return key;
  }

  public String reveal() {
    String secret = lookUp().strip();
    if (secret.chars().anyMatch(Character::isISOControl)) {
      throw new UsageException(key + " must be one line of text");
    }
    return secret;
  }

  /** For an API key, which travels in a header or a query. */
  public String revealAscii() {
    String secret = reveal();
    if (!secret.matches("\\p{Print}+")) {
      throw new UsageException(key + " must be ASCII text");
    }
    return secret;
  }

  private String lookUp() {
    if (written.startsWith("env:")) {
      String name = written.substring("env:".length()).strip();
      String value = environment.getOrDefault(name, "");
      if (value.isBlank()) {
        throw new UsageException(
            "%s names the environment variable %s, which is not set; export it, or use file:PATH"
                .formatted(key, name));
      }
      return value;
    }
    if (written.startsWith("file:")) {
      try {
        return read(files.apply(written.substring("file:".length()).strip()));
      } catch (IllegalArgumentException _) {
        throw new UsageException(key + " needs a path after file:");
      }
    }
    return written;
  }

  private String read(InputFile file) {
    try {
      String text = TextFile.read(file.path(), MAX_FILE_BYTES);
      if (text.isBlank() && !key.endsWith("password")) {
        throw new UsageException(key + " is read from " + file + ", which is empty");
      }
      return text;
    } catch (IOException e) {
      throw new UsageException("cannot read " + key + " from " + file + ": " + TextFile.reason(e));
    }
  }

  @Override
  public String toString() {
    return "(secret)";
  }
}
