package pegminer.extras.tools.tokens;

import java.io.IOException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import pegminer.console.input.Flags;
import pegminer.console.output.Fields;
import pegminer.console.output.Sheet;
import pegminer.extras.fat.Fatd;
import pegminer.extras.fat.FatdClient;
import pegminer.extras.fat.Issuance;
import pegminer.extras.fat.Page;
import pegminer.extras.fat.Quantity;
import pegminer.extras.fat.TokenName;
import pegminer.extras.tools.common.ToolCommand;
import pegminer.factom.FactoidAddress;
import pegminer.factom.Hash;
import pegminer.text.Amounts;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The short questions about tokens. */
final class TokenQueries {
  static final int PAGE_SIZE = 100;
  static final int MOST_LISTED = 100_000;

  private TokenQueries() {}

  @Command(name = "id", description = "Print a token's chain id. It asks no server.")
  static final class Id extends ToolCommand {
    @Mixin TokenParameter token = new TokenParameter();

    @Override
    protected void run() {
      if (json) {
        print(new Fields().put("chain_id", token.chainId()));
      } else {
        println(token.chainId());
      }
    }
  }

  @Command(
      name = "list",
      description = "List the tokens that the daemon follows, and say how far it has read.")
  static final class Listing extends ToolCommand {
    @Mixin FatdOptions daemon = new FatdOptions();

    @Override
    protected void run() throws IOException {
      FatdClient fatd = daemon.client(host());
      Sheet sheet = sheet("id", "issuer", "chain_id");
      fatd.tokens().forEach(name -> sheet.add(List.of(name.id(), name.issuer(), name.chainId())));
      sheet.finish();
      Fatd.Progress progress = fatd.progress();
      host()
          .tell(
              "fatd follows network "
                  + fatd.daemon().networkId().hex()
                  + ", and has read block "
                  + progress.height()
                  + " of "
                  + progress.nodeHeight());
    }
  }

  @Command(name = "show", description = "Print a token's terms and totals.")
  static final class Show extends ToolCommand {
    @Mixin TokenParameter token = new TokenParameter();
    @Mixin FatdOptions daemon = new FatdOptions();

    @Override
    protected void run() throws IOException {
      Hash chainId = token.chainId();
      FatdClient fatd = daemon.client(host());
      Fatd.Issued issued = fatd.issuance(chainId);
      Fatd.Statistics totals = fatd.statistics(chainId);
      Issuance terms = issued.issuance();
      Function<BigInteger, String> amount = units -> Amounts.format(units, terms.precision());
      print(
          new Fields()
              .put("id", issued.name().id())
              .put("issuer", issued.name().issuer())
              .put("chain_id", chainId)
              .put("standard", terms.standard())
              .put("symbol", terms.symbol())
              .put("precision", terms.precision())
              .put(
                  "supply", terms.supply().map(BigInteger::valueOf).map(amount).orElse("unlimited"))
              .put("circulating", amount.apply(totals.circulating()))
              .put("burned", amount.apply(totals.burned()))
              .put("holders", totals.holders())
              .put("transfers", totals.transfers())
              .put("issued", issued.time())
              .put("metadata", terms.metadata()));
    }
  }

  @Command(name = "balance", description = "Print what an address holds of each token.")
  static final class Balance extends ToolCommand {
    @Parameters(paramLabel = "ADDRESS", description = "An FA address.")
    String address = "";

    @Option(
        names = "--token",
        paramLabel = "TOKEN",
        description = "Only this one: its chain id, or ID@ISSUER.")
    @Nullable String only;

    @Mixin FatdOptions daemon = new FatdOptions();

    @Override
    protected void run() throws IOException {
      FactoidAddress holder = Flags.parsed("ADDRESS is", address, FactoidAddress::parse);
      FatdClient fatd = daemon.client(host());
      Hash chosen =
          only == null ? null : Flags.parsed("--token is wrong:", only, TokenName::chainIdOf);
      Map<Hash, BigInteger> balances =
          chosen == null ? fatd.balances(holder) : Map.of(chosen, fatd.balance(chosen, holder));
      Sheet sheet = sheet("id", "symbol", "balance", "chain_id");
      for (Map.Entry<Hash, BigInteger> balance : balances.entrySet()) {
        Fatd.Issued issued = fatd.issuance(balance.getKey());
        sheet.add(
            List.of(
                issued.name().id(),
                issued.issuance().symbol(),
                Amounts.format(balance.getValue(), issued.issuance().precision()),
                balance.getKey()));
      }
      sheet.finish();
    }
  }

  @Command(name = "pieces", description = "List a FAT-1 token's pieces, by id.")
  static final class Pieces extends ToolCommand {
    @Mixin TokenParameter token = new TokenParameter();

    @Option(names = "--owner", paramLabel = "ADDRESS", description = "Only those of this address.")
    @Nullable String owner;

    @Option(names = "--limit", paramLabel = "N", description = "The most to list. Default: 50.")
    int limit = 50;

    @Mixin FatdOptions daemon = new FatdOptions();

    @Override
    protected void run() throws IOException {
      Flags.requireRange("--limit", limit, 1, MOST_LISTED);
      Hash chainId = token.chainId();
      FatdClient fatd = daemon.client(host());
      FactoidAddress holder =
          owner == null ? null : Flags.parsed("--owner is", owner, FactoidAddress::parse);
      Sheet sheet = sheet("id", "owner", "minted_by", "metadata");
      new Page(1, Math.min(limit, PAGE_SIZE), false)
          .collect(
              limit,
              page ->
                  holder == null ? fatd.pieces(chainId, page) : owned(fatd, chainId, holder, page))
          .forEach(
              piece ->
                  sheet.add(
                      List.of(
                          piece.id(),
                          piece.owner().map(FactoidAddress::toString).orElse("burned"),
                          piece.mintedBy(),
                          piece.metadata())));
      sheet.finish();
    }

    private static List<Fatd.Piece> owned(
        FatdClient fatd, Hash token, FactoidAddress holder, Page page) throws IOException {
      List<Fatd.Piece> pieces = new ArrayList<>();
      for (Quantity.Range range : fatd.piecesOf(token, holder, page).ranges()) {
        for (BigInteger id = range.first();
            id.compareTo(range.last()) <= 0 && pieces.size() < page.size();
            id = id.add(BigInteger.ONE)) {
          pieces.add(fatd.piece(token, id));
        }
      }
      return pieces;
    }
  }
}
