package pegminer.app.settings;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import pegminer.text.TextFile;

/** Mends what people type that has only one meaning, and explains what has two. */
final class TomlText {
  /** A drive, home or relative folder and a single backslash: no escape is meant. */
  private static final String WINDOWS_PATH =
      "(?<path>(?<quotes>\"\"\"|\")(?i:file:)?(?:(?:[A-Za-z]:|~|\\.{1,2})\\\\|\\\\\\\\[\\w.-]+\\\\)(?!\\\\)[^\"\\n]*+\\k<quotes>)";

  private static final String STRING =
      "(?<string>\"\"\"(?:\\\\(?s:.)|\"(?!\"\")|[^\"\\\\])*+\"{3,5}|'{3}(?:'(?!'')|[^'])*+'{3,5}|\"(?:\\\\.|[^\"\\\\\\n])*+\"|'[^'\\n]*+')";

  /** A number that the parser would round to a double, or refuse as too long. */
  private static final String DECIMAL =
      "(?<decimal>(?<![\\w.:+-])[-+]?(?:0|[1-9](?:_?\\d)*+)(?:\\.\\d(?:_?\\d)*+)?(?:[eE][-+]?\\d\\d?)?(?=[\\h\\u200B]*+(?:[,\\]}#\\n]|$)))";

  private static final Pattern TOKEN =
      Pattern.compile(
          String.join(
              "|",
              WINDOWS_PATH,
              STRING,
              DECIMAL,
              "#[^\\n]*",
              "(?<truth>\\b(?i:true|false)\\b)",
              "[\\p{Zs}\\u200B]"));

  private static final int LONGEST_NUMBER = 1000;

  private TomlText() {}

  /** Every line keeps its number. */
  static String mend(String text) {
    return TOKEN
        .matcher(text.replaceAll("\r\n?", "\n"))
        .replaceAll(token -> Matcher.quoteReplacement(mend(token)));
  }

  /** Why a line does not parse, without repeating it: it may hold a secret. */
  static String explain(String line, String parserSays) {
    String value = line.contains("=") ? TextFile.trim(line.split("=", 2)[1].split(" #", 2)[0]) : "";
    if (parserSays.contains("previously defined")) {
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
    return line.strip().startsWith(";")
        ? "a comment starts with #; `pegminer config import` converts the Go miner's INI"
        : "write each setting once, as key = \"text\", key = 3 or key = [\"a\", \"b\"]";
  }

  private static String mend(MatchResult token) {
    String text = token.group();
    if (token.group("path") != null) {
      return text.replace("\\", "\\\\");
    }
    if (token.group("decimal") != null && text.length() <= LONGEST_NUMBER) {
      return '"' + new BigDecimal(text.replace("_", "")).toPlainString() + '"';
    }
    if (token.group("truth") != null) {
      return text.toLowerCase(Locale.ROOT);
    }
    return token.group("string") != null || token.group("decimal") != null ? text : " ";
  }
}
