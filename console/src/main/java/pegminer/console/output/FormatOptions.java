package pegminer.console.output;

import java.util.List;
import pegminer.console.input.Invocation;
import picocli.CommandLine.Option;

/** The flags of the commands that print rows. */
public final class FormatOptions {
  @Option(names = "--json", description = "Print one JSON object for each row.")
  boolean json;

  @Option(names = "--csv", description = "Print CSV.")
  boolean csv;

  public Sheet sheet(Invocation host, List<String> headings) {
    return new Sheet(host.out(), Sheet.Format.of(json, csv), headings);
  }

  public boolean isJson() {
    return json;
  }

  public boolean isForPeople() {
    return !json && !csv;
  }
}
