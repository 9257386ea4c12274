package pegminer.app.process;

import java.io.PrintWriter;
import java.util.function.Consumer;
import pegminer.text.SafeText;

/** The labelled lines that a long-running command starts with. */
public record Summary(Consumer<String> lines) {
  public Summary(PrintWriter out) {
    this(out::println);
  }

  public void line(String label, String text) {
    lines.accept("%-9s%s".formatted(label, SafeText.of(text)));
  }
}
