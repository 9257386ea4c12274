package pegminer.app.cli.wallet;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import pegminer.app.settings.Settings;
import pegminer.app.wallet.TokenLedger;
import pegminer.console.input.Flags;
import pegminer.console.output.Sheet;
import pegminer.factom.FactoidAddress;
import pegminer.factom.rpc.PegnetdClient;
import pegminer.ledger.store.History;
import pegminer.text.Amounts;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "history",
    description = "List an address's transfers, conversions and rewards, newest first.")
final class HistoryCommand extends LedgerQuery {
  private static final List<String> HEADINGS =
      List.of("height kind status paid paid_in received received_in entry_hash others".split(" "));

  @Mixin HolderParameter holder = new HolderParameter();

  @Option(names = "--limit", paramLabel = "N", description = "The most lines to list. Default: 50.")
  int limit = History.PAGE;

  @Option(names = "--csv", description = "Print CSV.")
  boolean csv;

  @Override
  void answer(Settings settings, Opener opener) throws IOException {
    Flags.requireRange("--limit", limit, 1, Integer.MAX_VALUE);
    Sheet.Format format = Sheet.Format.of(json, csv);
    FactoidAddress address = holder.in(settings);
    TokenLedger ledger = opener.open();
    Sheet sheet = new Sheet(host().out(), format, HEADINGS);
    for (int listed = 0; listed < limit; listed += History.PAGE) {
      List<TokenLedger.HistoryLine> page = ledger.history(address, listed);
      page.stream().limit(limit - listed).forEach(line -> sheet.add(row(line, address)));
      if (page.size() < History.PAGE || limit - listed <= History.PAGE) {
        break;
      }
    }
    sheet.finish();
  }

  /** The amounts are those of the transaction, whether or not it was executed. */
  private static List<Object> row(TokenLedger.HistoryLine line, FactoidAddress address) {
    PegnetdClient.Action action = line.action();
    boolean transfer = action.toAsset().isEmpty();
    boolean pays = action.address().equals(address) && !action.fromAsset().isEmpty();
    long refund = transfer ? 0 : action.outputs().getOrDefault(address, 0L);
    Optional<Long> paid = Optional.of(action.fromAmount() - refund).filter(_ -> pays);
    Optional<Long> received =
        transfer
            ? Optional.ofNullable(action.outputs().get(address))
            : Optional.of(action.toAmount()).filter(_ -> action.status().executed() > 0);
    return List.of(
        action.status().height(),
        line.kind(),
        LedgerCommands.Status.word(action.status().executed()),
        paid.map(Amounts::format),
        paid.map(_ -> action.fromAsset()),
        received.map(Amounts::format),
        transfer ? received.map(_ -> action.fromAsset()) : Optional.of(action.toAsset()),
        action.entryHash(),
        (pays ? action.outputs().keySet().stream() : Stream.of(action.address()))
            .filter(other -> !other.equals(address))
            .map(FactoidAddress::toString)
            .toList());
  }
}
