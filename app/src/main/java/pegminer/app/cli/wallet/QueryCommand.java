package pegminer.app.cli.wallet;

import java.io.IOException;
import pegminer.app.cli.common.BaseCommand;
import pegminer.app.settings.Settings;
import pegminer.console.output.Fields;
import picocli.CommandLine.Option;

/** A command that looks something up, and prints it. */
abstract class QueryCommand extends BaseCommand {

  @Option(names = "--json", description = "Print JSON, one object a line.")
  boolean json;

  abstract void answer(Settings settings) throws IOException;

  @Override
  protected final void run() throws IOException {
    answer(loadSettings());
  }

  /** Bare, so that a script can take it without JSON. */
  final void printOne(String name, Object value) {
    if (json) {
      new Fields().put(name, value).print(true, host());
    } else {
      println(value);
    }
  }
}
