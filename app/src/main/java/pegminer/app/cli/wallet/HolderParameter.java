package pegminer.app.cli.wallet;

import org.jspecify.annotations.Nullable;
import pegminer.app.settings.Settings;
import pegminer.app.spending.Keys;
import pegminer.app.wallet.HolderAddress;
import pegminer.console.input.Flags;
import pegminer.factom.FactoidAddress;
import picocli.CommandLine.Parameters;

/** Whose tokens a command is about. */
final class HolderParameter {
  @Parameters(
      paramLabel = "ADDRESS",
      arity = "0..1",
      description = "An FA, Fe or FE address. Default: our payout address.")
  @Nullable String address;

  /** Checked here, so that a secret key given by mistake is sent nowhere. */
  FactoidAddress in(Settings settings) {
    return address == null
        ? Keys.givenOrPayout(null, settings)
        : Flags.parsed("ADDRESS is", address, HolderAddress::parse);
  }
}
