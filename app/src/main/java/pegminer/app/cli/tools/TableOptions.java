package pegminer.app.cli.tools;

import java.util.HexFormat;
import pegminer.console.input.Flags;
import pegminer.console.input.UsageException;
import pegminer.lxrhash.TableSpec;
import picocli.CommandLine.Option;

/** The flags for tables other than PegNet's. */
final class TableOptions {
  private static final int MAX_PASSES = 1000;

  @Option(
      names = "--seed",
      paramLabel = "HEX",
      description = "The table's seed. Default: fafaececfafaecec.")
  String seed = Long.toHexString(TableSpec.PEGNET.seed());

  @Option(names = "--passes", paramLabel = "N", description = "The table's shuffles. Default: 5.")
  int passes = TableSpec.PEGNET.passes();

  TableSpec applyTo(TableSpec sized) {
    Flags.requireRange("--passes", passes, 0, MAX_PASSES);
    String digits = seed.replaceFirst("^0[xX]", "");
    if (!digits.matches("\\p{XDigit}{1,16}")) {
      throw new UsageException("--seed must be 1 to 16 hex digits");
    }
    return new TableSpec(HexFormat.fromHexDigitsToLong(digits), sized.bits(), passes);
  }
}
