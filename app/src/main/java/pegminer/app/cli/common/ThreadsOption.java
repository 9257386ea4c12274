package pegminer.app.cli.common;

import org.jspecify.annotations.Nullable;
import pegminer.app.settings.Layers;
import picocli.CommandLine.Option;

/** The {@code --threads} flag of the commands that hash. */
public final class ThreadsOption {
  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "A count, or a share such as 50%%. Default: miner.threads.")
  @Nullable String threads;

  public void addTo(Layers flags) {
    flags.set("miner.threads", threads, "--threads");
  }
}
