package pegminer.app.settings;

import java.util.Collection;
import pegminer.console.input.Spelling;

/** What to say about a setting that does not exist. */
final class KeyHints {
  /** Each guess compares with a thousand keys. */
  static final int MOST_GUESSES = 30;

  private KeyHints() {}

  static String cure(String written, Collection<String> known) {
    // The nearest spellings of these two would be other coins.
    String unknown = written.replaceFirst("\\.btc$", ".xbt").replaceFirst("\\.bch$", ".xbc");
    return Spelling.nearest(unknown, known)
        .or(
            () ->
                known.stream()
                    .sorted()
                    .filter(key -> lastPart(key).equals(lastPart(unknown)))
                    .findFirst())
        .map(key -> "did you mean " + key + "?")
        .orElse("the sample config.toml lists them all");
  }

  private static String lastPart(String key) {
    return key.substring(key.lastIndexOf('.') + 1);
  }
}
