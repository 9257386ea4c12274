package pegminer.app.cli.common;

import java.io.IOException;
import java.util.List;
import pegminer.app.process.Runner;
import pegminer.app.process.Service;

/** A long-running command, which only names its services. */
public abstract class ServiceCommand extends BaseCommand {
  /** In the order in which they start. */
  protected abstract List<Service> services(Runner run);

  /** Whether standard output is to hold only JSON. */
  protected boolean isJson() {
    return false;
  }

  @Override
  protected void run() throws IOException, InterruptedException {
    Runner runner = new Runner(host(), loadSettings(), isJson());
    runner.run(services(runner));
  }
}
