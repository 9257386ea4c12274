package pegminer.extras.tools.common;

import java.util.List;
import pegminer.console.HostedCommand;
import pegminer.console.input.Invocation;
import pegminer.console.output.Fields;
import pegminer.console.output.Sheet;
import picocli.CommandLine.Option;

/** A command that prints its result for people, or as JSON. */
public abstract class ToolCommand extends HostedCommand<Invocation> {
  @Option(names = "--json", description = "Print JSON, one object to a line.")
  protected boolean json;

  protected ToolCommand() {
    super(Invocation.class);
  }

  protected final void print(Fields fields) {
    fields.print(json, host());
  }

  protected final Sheet sheet(String... headings) {
    return new Sheet(host().out(), Sheet.Format.of(json, false), List.of(headings));
  }
}
