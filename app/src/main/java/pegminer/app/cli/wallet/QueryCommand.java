package pegminer.app.cli.wallet;

import java.io.IOException;
import java.util.concurrent.Callable;
import pegminer.app.cli.common.SettingsOptions;
import pegminer.app.settings.Settings;
import pegminer.app.wiring.Host;
import pegminer.console.output.Fields;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A command that looks something up, and prints it. */
abstract class QueryCommand implements Callable<Integer> {
  @Mixin SettingsOptions options = new SettingsOptions();

  @Option(names = "--json", description = "Print JSON, one object a line.")
  boolean json;

  final Host host;

  QueryCommand(Host host) {
    this.host = host;
  }

  abstract void answer(Settings settings) throws IOException;

  @Override
  public final Integer call() throws IOException {
    answer(options.load(host));
    return ExitCode.OK;
  }

  /** Bare, so that a script can take it without JSON. */
  final void printOne(String name, Object value) {
    if (json) {
      new Fields().put(name, value).print(true, host);
    } else {
      host.out().println(value);
    }
  }
}
