package pegminer.extras.tools.tokens;

import java.io.IOException;
import java.math.BigInteger;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import pegminer.console.input.Flags;
import pegminer.console.input.PublicKeys;
import pegminer.console.input.UsageException;
import pegminer.console.output.Fields;
import pegminer.console.spending.PaidWriter;
import pegminer.extras.fat.Fatd;
import pegminer.extras.fat.FatdClient;
import pegminer.extras.fat.FatdException;
import pegminer.extras.fat.Issuance;
import pegminer.extras.fat.Quantity;
import pegminer.extras.fat.TokenName;
import pegminer.extras.fat.TokenTransfer;
import pegminer.extras.identity.IdentityKey;
import pegminer.extras.tools.common.JsonArgument;
import pegminer.extras.tools.common.NodeOptions;
import pegminer.extras.tools.common.PayerOptions;
import pegminer.extras.tools.common.ToolCommand;
import pegminer.extras.tools.identities.IdentityArguments;
import pegminer.factom.Entry;
import pegminer.factom.FactoidAddress;
import pegminer.factom.FactoidKey;
import pegminer.factom.Hash;
import pegminer.factom.rpc.FactomdClient;
import pegminer.text.Amounts;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tools.jackson.databind.JsonNode;

@Command(name = "send", description = "Sign a transfer, have fatd check it, and pay for its entry.")
final class SendTokensCommand extends ToolCommand {
  @Mixin TokenParameter token = new TokenParameter();

  @Parameters(
      index = "1",
      paramLabel = "AMOUNT",
      description = "As in 12.5; for a FAT-1 token, ids as in 1-5,9.")
  String amount = "";

  @Option(names = "--to", required = true, paramLabel = "ADDRESS", description = "An FA address.")
  String to = "";

  @Option(
      names = "--from",
      paramLabel = "FILE",
      description = "The Fs key that holds the tokens, as its file or env:NAME.")
  @Nullable String from;

  @Option(
      names = "--mint",
      paramLabel = "FILE",
      description = "Mint them, as the issuer. " + IdentityArguments.KEY_HELP)
  @Nullable String mint;

  @Option(names = "--metadata", paramLabel = "JSON", description = "Kept with the transfer.")
  @Nullable String metadata;

  @Option(
      names = "--piece-metadata",
      paramLabel = "JSON",
      description = "Kept with each piece that is minted.")
  @Nullable String pieceMetadata;

  @Mixin FatdOptions daemon = new FatdOptions();
  @Mixin NodeOptions nodes = new NodeOptions();
  @Mixin PayerOptions payer = new PayerOptions();

  @Override
  protected void run() throws IOException, InterruptedException {
    if ((from == null) == (mint == null)) {
      throw new UsageException("give --from or --mint, and not both");
    }
    Hash chainId = token.chainId();
    FactoidAddress receiver = Flags.parsed("--to is", to, FactoidAddress::parse);
    FactomdClient node = nodes.client(host());
    PaidWriter writer = payer.writer(node, host());
    FatdClient fatd = daemon.client(host());
    requireInStep(fatd, node);
    Fatd.Issued issued = fatd.issuance(chainId);
    Quantity quantity = quantity(issued.issuance());
    if (pieceMetadata != null && (mint == null || !(quantity instanceof Quantity.Pieces))) {
      throw new UsageException("--piece-metadata is for minting the pieces of a FAT-1 token");
    }
    Entry entry = sign(issued.name(), receiver, quantity, node);
    check(entry, fatd);

    if (receiver.equals(TokenTransfer.COINBASE)) {
      host().warn("what is sent to this address is burned");
    } else {
      PublicKeys.warning("--to", receiver).ifPresent(host()::warn);
    }
    String what =
        (mint == null ? "sending " : "minting ")
            + (quantity instanceof Quantity.Pieces ? "pieces " : "")
            + TokenParameter.format(quantity, issued.issuance())
            + " of "
            + issued.name()
            + " to "
            + receiver;
    print(
        payer.withCost(
            new Fields().put("entry_hash", payer.unlessDryRun(entry.hash())),
            writer.write(what, List.of(), List.of(entry))));
  }

  private Quantity quantity(Issuance terms) {
    if (terms.standard() == Issuance.Standard.FAT_1) {
      return Flags.parsed("AMOUNT is wrong:", amount, Quantity.Pieces::parse);
    }
    BigInteger units =
        Flags.parsed("AMOUNT", amount, text -> Amounts.parse(text, terms.precision()));
    if (units.signum() == 0 || units.bitLength() >= Long.SIZE) {
      throw new UsageException(
          "AMOUNT must be above 0 and at most "
              + Amounts.format(BigInteger.valueOf(Long.MAX_VALUE), terms.precision()));
    }
    return new Quantity.Units(units);
  }

  private Entry sign(TokenName name, FactoidAddress receiver, Quantity quantity, FactomdClient node)
      throws IOException {
    Optional<JsonNode> note =
        Optional.ofNullable(metadata).map(text -> JsonArgument.read("--metadata", text));
    Instant now = node.clock().nodeTime();
    if (mint != null) {
      IdentityKey key = IdentityArguments.key("--mint", mint, name.issuer(), node, host());
      return Flags.parsed(
          "the transfer is wrong:",
          described(TokenTransfer.of(TokenTransfer.COINBASE, receiver, quantity, note), quantity),
          transfer -> transfer.signMinting(name.chainId(), key, now));
    }
    FactoidKey key =
        Flags.parsed(
            "--from is",
            host().secret("--from", Objects.requireNonNull(from)).reveal(),
            FactoidKey::parse);
    return Flags.parsed(
        "the transfer is wrong:",
        TokenTransfer.of(key.address(), receiver, quantity, note),
        transfer -> transfer.sign(name.chainId(), List.of(key), now));
  }

  private TokenTransfer described(TokenTransfer minting, Quantity quantity) {
    return (pieceMetadata != null && quantity instanceof Quantity.Pieces pieces)
        ? minting.describing(pieces, JsonArgument.read("--piece-metadata", pieceMetadata))
        : minting;
  }

  /** Its verdict on a transfer is worth nothing otherwise. */
  private static void requireInStep(FatdClient fatd, FactomdClient node) throws IOException {
    int read = fatd.progress().height();
    int saved = node.savedHeight();
    if (Math.abs(saved - read) > 1) {
      throw new IOException(
          "fatd has read block %s and the node is at %s, so it is behind or on another network; nothing was spent"
              .formatted(read, saved));
    }
  }

  /** With the block being built counted, unless the daemon does not follow it. */
  private static void check(Entry entry, FatdClient fatd) throws IOException {
    try {
      fatd.includingPending().check(entry);
    } catch (FatdException e) {
      if (e.reason() != FatdException.Reason.PENDING_DISABLED) {
        throw e;
      }
      fatd.check(entry);
    }
  }
}
