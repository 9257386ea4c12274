package pegminer.extras.tools.tokens;

import pegminer.console.input.Flags;
import pegminer.extras.fat.Issuance;
import pegminer.extras.fat.Quantity;
import pegminer.extras.fat.TokenName;
import pegminer.factom.Hash;
import pegminer.text.Amounts;
import picocli.CommandLine.Parameters;

/** A token on the command line, and its amounts. */
final class TokenParameter {
  @Parameters(index = "0", paramLabel = "TOKEN", description = "Its chain id, or ID@ISSUER.")
  String written = "";

  Hash chainId() {
    return Flags.parsed("TOKEN is wrong:", written, TokenName::chainIdOf);
  }

  static String format(Quantity quantity, Issuance issuance) {
    return quantity instanceof Quantity.Pieces
        ? quantity.toString()
        : Amounts.format(quantity.count(), issuance.precision());
  }
}
