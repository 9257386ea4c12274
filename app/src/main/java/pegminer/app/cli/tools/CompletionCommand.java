package pegminer.app.cli.tools;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import pegminer.app.wiring.Host;
import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
    name = "completion",
    description = "Print a completion script for bash or zsh, to be sourced.")
final class CompletionCommand implements Runnable {
  @Spec @Nullable CommandSpec spec;

  private final Host host;

  CompletionCommand(Host host) {
    this.host = host;
  }

  @Override
  public void run() {
    host.out()
        .println(AutoComplete.bash("pegminer", Objects.requireNonNull(spec).root().commandLine()));
  }
}
