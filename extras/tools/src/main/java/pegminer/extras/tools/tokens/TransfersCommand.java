package pegminer.extras.tools.tokens;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import pegminer.console.input.Flags;
import pegminer.console.input.Invocation;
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

  TransfersCommand(Invocation host) {
    super(host);
  }

  @Override
  protected void run() throws IOException {
    Flags.requireRange("--limit", limit, 1, TokenQueries.MOST_LISTED);
    Hash chainId = token.chainId();
    TransferFilter filter =
        new TransferFilter(
            addresses.stream()
                .map(text -> Flags.parsed("--address is", text, FactoidAddress::parse))
                .toList(),
            TransferFilter.Side.EITHER,
            Optional.empty(),
            Optional.empty());
    FatdClient fatd = daemon.client(host);
    Issuance terms = fatd.issuance(chainId).issuance();
    List<Fatd.Recorded> found =
        entry == null
            ? new Page(1, Math.min(limit, TokenQueries.PAGE_SIZE), true)
                .collect(limit, page -> fatd.transfers(chainId, filter, page))
            : List.of(fatd.transfer(chainId, Flags.hash("--entry", entry)));
    Sheet sheet = sheet("time", "pending", "from", "to", "entry_hash", "metadata");
    for (Fatd.Recorded recorded : found) {
      TokenTransfer transfer = recorded.transfer();
      sheet.add(
          List.of(
              recorded.time(),
              recorded.pending(),
              side(transfer.inputs(), terms),
              side(transfer.outputs(), terms),
              recorded.entryHash(),
              transfer.metadata()));
    }
    sheet.finish();
  }

  private Object side(Map<FactoidAddress, Quantity> side, Issuance terms) {
    Map<String, String> amounts = new LinkedHashMap<>();
    side.forEach(
        (address, quantity) ->
            amounts.put(address.toString(), TokenParameter.format(quantity, terms)));
    return json ? amounts : amounts.entrySet().stream().map(Object::toString).toList();
  }
}
