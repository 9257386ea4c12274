package pegminer.console.output;

import java.util.List;
import pegminer.console.input.Invocation;
import pegminer.console.input.UsageException;
import picocli.CommandLine.Option;

/** The flags of the commands that print rows. */
public final class FormatOptions {
  @Option(names = "--json", description = "Print one JSON object for each row.")
  boolean json;

  @Option(names = "--csv", description = "Print CSV.")
  boolean csv;

  public Sheet sheet(Invocation host, List<String> headings) {
    if (json && csv) {
      throw new UsageException("give --json or --csv, not both");
    }
    return new Sheet(
        host.out(),
        json ? Sheet.Format.JSON : csv ? Sheet.Format.CSV : Sheet.Format.TABLE,
        headings);
  }

  public boolean isJson() {
    return json;
  }

  public boolean isForPeople() {
    return !json && !csv;
  }
}
