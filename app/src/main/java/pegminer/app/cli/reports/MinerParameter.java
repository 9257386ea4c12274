package pegminer.app.cli.reports;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import pegminer.app.settings.Settings;
import picocli.CommandLine.Parameters;

/** Whose records a report is of. */
final class MinerParameter {
  @Parameters(
      paramLabel = "MINER",
      arity = "0..1",
      description = "A miner id or payout address. Default: miner.id.")
  @Nullable String miner;

  String in(Settings settings) {
    return Objects.requireNonNullElse(miner, settings.miner().id());
  }
}
