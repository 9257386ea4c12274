package pegminer.extras.tools.tokens;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import pegminer.console.input.Flags;
import pegminer.console.output.Sheet;
import pegminer.extras.fat.Fatd;
import pegminer.extras.fat.FatdClient;
import pegminer.extras.fat.Issuance;
import pegminer.extras.fat.Page;
import pegminer.extras.fat.Quantity;
import pegminer.extras.fat.TokenTransfer;
import pegminer.extras.fat.TransferFilter;
import pegminer.extras.tools.common.ToolCommand;
import pegminer.factom.FactoidAddress;
import pegminer.factom.Hash;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "history", description = "List a token's valid transfers, newest first.")
final class TransfersCommand extends ToolCommand {
  @Mixin TokenParameter token = new TokenParameter();

  @Option(
      names = "--address",
      paramLabel = "ADDRESS",
      description = "Only those that involve it. Repeatable.")
  List<String> addresses = new ArrayList<>();

  @Option(
      names = "--entry",
      paramLabel = "HASH",
      description = "Only this one. It fails if that is not a valid transfer.")
  @Nullable String entry;

  @Option(names = "--limit", paramLabel = "N", description = "The most to list. Default: 50.")
  int limit = 50;

  @Mixin FatdOptions daemon = new FatdOptions();

  @Override
  protected void run() throws IOException {
    Flags.requireRange("--limit", limit, 1, TokenQueries.MOST_LISTED);
    Hash chainId = token.chainId();
    List<FactoidAddress> parties =
        addresses.stream()
            .map(text -> Flags.parsed("--address is", text, FactoidAddress::parse))
            .toList();
    FatdClient fatd = daemon.client(host());
    Issuance terms = fatd.issuance(chainId).issuance();
    List<Fatd.Recorded> found =
        entry == null
            ? newest(fatd, chainId, parties)
            : List.of(fatd.transfer(chainId, Flags.hash("--entry", entry)));
    Sheet sheet = sheet("time", "from", "to", "entry_hash", "metadata");
    for (Fatd.Recorded recorded : found) {
      TokenTransfer transfer = recorded.transfer();
      sheet.add(
          List.of(
              recorded.time(),
              side(transfer.inputs(), terms),
              side(transfer.outputs(), terms),
              recorded.entryHash(),
              transfer.metadata()));
    }
    sheet.finish();
  }

  /** Filtered here, since fatd's own filter fails. */
  private List<Fatd.Recorded> newest(FatdClient fatd, Hash token, List<FactoidAddress> parties)
      throws IOException {
    return new Page(1, TokenQueries.PAGE_SIZE, true)
        .collect(
            limit,
            page -> {
              if (page.number() > TokenQueries.MOST_LISTED / page.size()) {
                throw new IOException(
                    "the newest 100,000 transfers hold fewer such than --limit; lower it");
              }
              return fatd.transfers(token, TransferFilter.ALL, page);
            },
            recorded ->
                parties.isEmpty() || parties.stream().anyMatch(recorded.transfer()::involves));
  }

  private Object side(Map<FactoidAddress, Quantity> side, Issuance terms) {
    Map<String, String> amounts = new LinkedHashMap<>();
    side.forEach(
        (address, quantity) ->
            amounts.put(address.toString(), TokenParameter.format(quantity, terms)));
    return json ? amounts : amounts.entrySet().stream().map(Object::toString).toList();
  }
}
