package pegminer.extras.tools.tokens;

import java.io.IOException;
import java.math.BigInteger;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import pegminer.console.input.Flags;
import pegminer.console.input.UsageException;
import pegminer.console.output.Fields;
import pegminer.console.spending.PaidWriter;
import pegminer.console.spending.PublishedBytes;
import pegminer.extras.fat.Issuance;
import pegminer.extras.fat.TokenName;
import pegminer.extras.identity.IdentityKey;
import pegminer.extras.shared.ChainHistory;
import pegminer.extras.tools.common.JsonArgument;
import pegminer.extras.tools.common.NodeOptions;
import pegminer.extras.tools.common.PayerOptions;
import pegminer.extras.tools.common.ToolCommand;
import pegminer.extras.tools.identities.IdentityArguments;
import pegminer.factom.Entry;
import pegminer.factom.Hash;
import pegminer.factom.rpc.FactomdClient;
import pegminer.text.Amounts;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "issue",
    description = "Create a token's chain and fix its terms for good. It needs no fatd.")
final class IssueCommand extends ToolCommand {
  @Parameters(
      paramLabel = "ID@ISSUER",
      description = "The new token's id, and the chain id of your identity.")
  String written = "";

  @Option(
      names = "--key",
      required = true,
      paramLabel = "FILE",
      description = IdentityArguments.KEY_HELP)
  String key = "";

  @Option(names = "--pieces", description = "Numbered pieces (FAT-1), and not amounts (FAT-0).")
  boolean pieces;

  @Option(
      names = "--supply",
      paramLabel = "AMOUNT",
      description = "The most that may be minted. Default: no limit.")
  @Nullable String supply;

  @Option(
      names = "--precision",
      paramLabel = "N",
      description = "Decimal places, up to 18. Default: 0.")
  int precision;

  @Option(names = "--symbol", paramLabel = "TEXT", description = "Up to four characters.")
  String symbol = "";

  @Option(names = "--metadata", paramLabel = "JSON", description = "Kept with the terms.")
  @Nullable String metadata;

  @Mixin NodeOptions nodes = new NodeOptions();
  @Mixin PayerOptions payer = new PayerOptions();

  @Override
  protected void run() throws IOException, InterruptedException {
    PublishedBytes.refuseSecrets(written);
    TokenName name = Flags.parsed("ID@ISSUER is wrong:", written, TokenName::parse);
    Issuance terms = terms();
    FactomdClient node = nodes.client(host());
    PaidWriter writer = payer.writer(node, host());
    IdentityKey issuerKey = IdentityArguments.key("--key", key, name.issuer(), node, host());
    Instant now = node.clock().nodeTime();
    Entry issuance =
        Flags.parsed("the terms are wrong:", terms, sound -> sound.sign(name, issuerKey, now));
    requireUnissued(name, issuerKey, node);
    int credits = writer.write("issuing " + name, List.of(name.firstEntry()), List.of(issuance));
    print(
        payer.withCost(
            new Fields()
                .put("chain_id", name.chainId())
                .put("entry_hash", payer.unlessDryRun(issuance.hash())),
            credits));
  }

  private Issuance terms() {
    Flags.requireRange("--precision", precision, 0, pieces ? 0 : 18);
    Optional<BigInteger> units =
        Optional.ofNullable(supply)
            .map(
                text -> Flags.parsed("--supply", text, amount -> Amounts.parse(amount, precision)));
    if (units.filter(most -> most.signum() == 0 || most.bitLength() >= Long.SIZE).isPresent()) {
      throw new UsageException("--supply must be above 0, and its base units must fit in 63 bits");
    }
    return new Issuance(
        pieces ? Issuance.Standard.FAT_1 : Issuance.Standard.FAT_0,
        units.map(BigInteger::longValueExact),
        precision,
        symbol,
        Optional.ofNullable(metadata).map(text -> JsonArgument.read("--metadata", text)));
  }

  /** Anyone can create the chain, so it is the issuer's signature that shows it to be in use. */
  private static void requireUnissued(TokenName name, IdentityKey issuerKey, FactomdClient node)
      throws IOException {
    for (Hash hash : ChainHistory.withPending(node, name.chainId())) {
      if (Issuance.isSigned(node.entry(hash), issuerKey)) {
        throw new IOException(
            name + " is issued already, and its terms cannot change; nothing was spent");
      }
    }
  }
}
