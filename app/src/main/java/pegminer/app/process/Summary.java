package pegminer.app.process;

import java.io.PrintWriter;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.slf4j.LoggerFactory;
import pegminer.app.settings.Settings;
import pegminer.factom.rpc.Endpoint;
import pegminer.text.SafeText;

/** The labelled lines that a long-running command starts with. */
public record Summary(Consumer<String> lines) {
  public Summary(PrintWriter out) {
    this(out::println);
  }

  /** Out of the way of JSON, whether that is the output or the log. */
  public static Summary of(Host host, boolean jsonOutput, Settings settings) {
    return settings.jsonLog
        ? new Summary(LoggerFactory.getLogger(Summary.class)::info)
        : new Summary(jsonOutput ? host.err() : host.out());
  }

  public void line(String label, String text) {
    lines.accept("%-9s%s".formatted(label, SafeText.of(text)));
  }

  /** In the order in which they are tried. */
  public static String nodes(List<Endpoint> nodes) {
    return nodes.stream().map(Endpoint::toString).collect(Collectors.joining(", then "));
  }
}
