package pegminer.console.output;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import pegminer.console.input.UsageException;
import pegminer.text.Columns;
import pegminer.text.SafeText;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.dataformat.csv.CsvMapper;
import tools.jackson.dataformat.csv.CsvWriteFeature;

/** Rows under headings, written as a table for people, as JSON lines, or as CSV. */
public final class Sheet {
  /** A spreadsheet runs a cell that starts with one of these. */
  private static final Pattern FORMULA = Pattern.compile("(?s)\\s*[=+\\-@].*");

  /** Every price is written out. A grade may be far smaller, and keeps its exponent. */
  private static final double LEAST_PLAIN = 1e-8;

  /** The forms that a sheet can take. */
  public enum Format {
    TABLE,
    JSON,
    CSV;

    /** As the flags say. */
    public static Format of(boolean json, boolean csv) {
      if (json && csv) {
        throw new UsageException("give --json or --csv, not both");
      }
      return json ? JSON : csv ? CSV : TABLE;
    }
  }

  private static final CsvMapper CSV =
      CsvMapper.builder().enable(CsvWriteFeature.STRICT_CHECK_FOR_QUOTING).build();

  private final PrintWriter out;
  private final Format format;
  private final List<String> headings;
  private final Columns table;

  /** JSON and CSV are written row by row, and a table once its widths are known. */
  public Sheet(PrintWriter out, Format format, List<String> headings) {
    this.out = out;
    this.format = format;
    this.headings = headings;
    this.table = new Columns(headings.toArray(String[]::new));
    if (format == Format.CSV) {
      writeCsv(headings);
    }
  }

  /**
   * A cell is a number, a boolean, JSON, a list or map of plain values, an optional, or anything
   * that prints as text.
   */
  public void add(List<?> cells) {
    switch (format) {
      case TABLE ->
          table.add(cells.stream().map(cell -> text(cell).orElse("-")).toArray(String[]::new));
      case CSV -> writeCsv(cells.stream().map(Sheet::inert).toList());
      case JSON -> {
        ObjectNode line = JsonNodeFactory.instance.objectNode();
        for (int i = 0; i < headings.size(); i++) {
          line.putPOJO(headings.get(i), value(cells.get(i)).orElse(null));
        }
        out.println(SafeText.json(line));
      }
    }
  }

  public void finish() {
    out.print(format == Format.TABLE ? table : "");
    out.flush();
  }

  private void writeCsv(List<String> cells) {
    out.print(CSV.writeValueAsString(cells));
  }

  private static String inert(Object cell) {
    String text = SafeText.of(text(cell).orElse(""));
    return !(value(cell).orElse("") instanceof Number) && FORMULA.matcher(text).matches()
        ? "'" + text
        : text;
  }

  /** How a cell reads outside JSON. */
  public static Optional<String> text(Object cell) {
    return value(cell)
        .map(
            value ->
                switch (value) {
                  case BigDecimal number -> number.toPlainString();
                  case Double number
                      when Double.isFinite(number) && Math.abs(number) >= LEAST_PLAIN ->
                      plain(number);
                  case List<?> items ->
                      items.stream().map(Object::toString).collect(Collectors.joining(" "));
                  default -> value.toString();
                });
  }

  private static String plain(double number) {
    String text = Double.toString(number);
    return text.contains("E") ? new BigDecimal(text).stripTrailingZeros().toPlainString() : text;
  }

  private static Optional<Object> value(Object cell) {
    return switch (cell) {
      case Optional<?> optional -> optional.flatMap(Sheet::value);
      case Number _, Boolean _, List<?> _, Map<?, ?> _, JsonNode _ -> Optional.of(cell);
      default -> Optional.of(cell.toString());
    };
  }
}
