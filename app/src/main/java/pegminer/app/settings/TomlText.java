package pegminer.app.settings;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * A config file's lines. It mends what people type that has only one meaning, explains what has
 * two, and finds the line of a key, which the TOML parser does not keep.
 */
final class TomlText {
  /** Strings and comments, which are taken whole, or else one word or odd space. */
  private static final Pattern TOKEN =
      Pattern.compile(
          "\"(?:\\\\.|[^\"\\\\])*+\"|'[^']*+'|#.*|\\b(?i:true|false)\\b|[\\p{Zs}\\u200B]");

  /** A drive, home or relative folder and a single backslash: no escape is meant. */
  private static final Pattern WINDOWS_PATH =
      Pattern.compile(
          "\"((?i:file:)?(?:(?:[A-Za-z]:|~|\\.{1,2})\\\\(?!\\\\)|\\\\\\\\[\\w.-]+\\\\(?!\\\\))[^\"]*+)\"");

  private static final Pattern SECTION = Pattern.compile("\\s*\\[([^\\[\\]]+)].*");
  private static final Pattern KEY = Pattern.compile("([^=#]+)=(.*)");

  private final List<String> lines;

  TomlText(String text) {
    this.lines = text.lines().map(TomlText::mend).collect(Collectors.toCollection(ArrayList::new));
  }

  /** The line on which each dotted, lower-case key is set. */
  Map<String, Integer> keyLines() {
    Map<String, Integer> found = new HashMap<>();
    String section = "";
    for (int i = 0; i < lines.size(); i++) {
      Matcher header = SECTION.matcher(lines.get(i));
      Matcher key = KEY.matcher(lines.get(i));
      if (header.matches()) {
        section = plain(header.group(1)) + ".";
      } else if (key.matches()) {
        found.put(section + plain(key.group(1)), i + 1);
      }
    }
    return found;
  }

  /** Why a line does not parse, without repeating it: it may hold a secret. */
  String explain(int line, String parserSays) {
    String text = line >= 1 && line <= lines.size() ? lines.get(line - 1) : "";
    Matcher key = KEY.matcher(text);
    String value = key.matches() ? key.group(2).strip() : "";
    if (parserSays.startsWith("Duplicate") || parserSays.contains("redefined")) {
      return "this is set twice; remove one";
    }
    if (value.matches("[-+]?[\\d.]+,\\d.*")) {
      return "the number has a comma; write a decimal point, and no separators";
    }
    if (value.matches("\\[?\\s*[\\u2018-\\u201F].*")) {
      return "the quotes are curly; type straight ones (\")";
    }
    if (value.matches("\"[^\"]*\\\\.*")) {
      return "a backslash in \"double quotes\" starts an escape; put a Windows path in 'single quotes'";
    }
    if (value.matches("[-+.\\d][-+.\\deE_]*")) {
      return "write a number as in 2 or 0.002: a digit on each side of the point, and no leading zero";
    }
    if (value.matches("\\[?\\s*[^\"'\\[\\]{\\s].*")) {
      return "text needs quotes, as in key = \"text\"";
    }
    return text.strip().startsWith(";")
        ? "a comment starts with #; `pegminer config import` converts the Go miner's INI"
        : "write each setting once, as key = \"text\", key = 3 or key = [\"a\", \"b\"]";
  }

  /** Takes a line out, so that the rest can be checked. False if there was nothing to take. */
  boolean drop(int line) {
    return line >= 1 && line <= lines.size() && !lines.set(line - 1, "").isBlank();
  }

  /** 0 if there is none. */
  int lastFilledBefore(int line) {
    int before = Math.clamp(line - 1L, 0, lines.size());
    while (before > 0 && lines.get(before - 1).isBlank()) {
      before--;
    }
    return before;
  }

  String upTo(int line) {
    return String.join("\n", lines.subList(0, line)) + "\n";
  }

  @Override
  public String toString() {
    return upTo(lines.size());
  }

  private static String mend(String line) {
    String paths =
        WINDOWS_PATH
            .matcher(line)
            .replaceAll(m -> Matcher.quoteReplacement(m.group().replace("\\", "\\\\")));
    return TOKEN.matcher(paths).replaceAll(m -> Matcher.quoteReplacement(mendToken(m.group())));
  }

  private static String mendToken(String token) {
    return switch (token.charAt(0)) {
      case '"', '\'' -> token;
      case '#' -> "";
      case 't', 'T', 'f', 'F' -> token.toLowerCase(Locale.ROOT);
      default -> " ";
    };
  }

  private static String plain(String dottedKey) {
    return dottedKey.replaceAll("[\\s\"']", "").toLowerCase(Locale.ROOT);
  }
}
