package pegminer.text;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A table for a terminal, each column as wide as its widest cell. */
public final class Columns {
  private final List<List<String>> rows = new ArrayList<>();
  private final int[] widths;

  public Columns(String... headings) {
    widths = new int[headings.length];
    add(headings);
  }

  public void add(String... cells) {
    List<String> row = Stream.of(cells).map(SafeText::of).toList();
    for (int i = 0; i < widths.length; i++) {
      widths[i] = Math.max(widths[i], row.get(i).length());
    }
    rows.add(row);
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder();
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder();
      for (int i = 0; i < widths.length; i++) {
        line.append(row.get(i)).repeat(' ', widths[i] - row.get(i).length() + 2);
      }
      text.append(line.toString().stripTrailing()).append('\n');
    }
    return text.toString();
  }
}
