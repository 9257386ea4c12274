package pegminer.app.settings;

import java.util.List;
import java.util.stream.Stream;
import pegminer.text.TextFile;

/** A setting as the user wrote it. Its text may be a secret, so it is never printed. */
sealed interface Value {
  String DEFAULT = "default";

  /** Where it was set, to follow its key in a message: "in config.toml". */
  String origin();

  /**
   * The value without quotes.
   *
   * @throws IllegalArgumentException if the value is a list
   */
  String text();

  List<String> items();

  /** From a flag or the environment, or a TOML string, number or boolean. */
  record Single(String written, String origin) implements Value {
    @Override
    public String text() {
      return unquoted(written);
    }

    /** Takes {@code a,b} as well as TOML's {@code ["a", "b"]}. */
    @Override
    public List<String> items() {
      String list = written.strip().replaceFirst("(?s)^\\[(.*)]$", "$1");
      return Stream.of(list.split(","))
          .map(Single::unquoted)
          .filter(item -> !item.isEmpty())
          .toList();
    }

    private static String unquoted(String text) {
      return TextFile.trim(text).replaceFirst("(?s)^([\"'])(.*)\\1$", "$2");
    }
  }

  /** A TOML array. */
  record Several(List<String> items, String origin) implements Value {
    @Override
    public String text() {
      throw new IllegalArgumentException("must be one value, not a list");
    }
  }
}
