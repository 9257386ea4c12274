package pegminer.app.cli.reports;

import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import pegminer.app.ledger.Ledgers;
import pegminer.app.report.Earned;
import pegminer.app.report.Reports;
import pegminer.app.settings.Settings;
import pegminer.app.spending.Keys;
import pegminer.console.input.Flags;
import pegminer.console.output.Fields;
import pegminer.console.output.FormatOptions;
import pegminer.factom.FactoidAddress;
import pegminer.ledger.rules.Action;
import pegminer.ledger.store.History;
import pegminer.ledger.store.LedgerReader;
import pegminer.ledger.store.LedgerStore;
import pegminer.miner.money.TokenAmount;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "rewards",
    description = "Total what an address has won, by the ledger and the stored blocks.")
final class RewardsCommand extends ReportCommand {
  @Mixin FormatOptions format = new FormatOptions();
  @Mixin RangeOptions range = new RangeOptions();

  @Parameters(paramLabel = "ADDRESS", arity = "0..1", description = "Default: our payout address.")
  @Nullable String address;

  @Override
  void report(Reports reports, Settings settings) throws IOException {
    FactoidAddress winner =
        address == null
            ? Keys.payoutAddress(settings)
            : Flags.parsed("ADDRESS is", address, FactoidAddress::parse);

    try (LedgerStore store = Ledgers.openAsItIs(settings)) {
      int ledgerHeight = store.read(ledger -> Earned.ledgerHeight(ledger, reports));
      Reports.Range heights = range.upTo(Math.max(ledgerHeight, reports.newestHeight()));
      fields(
              winner,
              store.read(
                  ledger -> Earned.by(winner, heights, ledger, reports, settings.network.rules())))
          .print(format, host());
      host()
          .err()
          .println(
              ledgerHeight == 0
                  ? coverage(reports, heights)
                      + "; this is mining alone, until `pegminer ledger --once` works out a ledger"
                  : coverage(store.read(LedgerReader::tip)));
    }
  }

  private Fields fields(FactoidAddress winner, Earned earned) {
    Function<Action.Kind, Optional<History.Earnings>> other =
        kind -> Optional.ofNullable(earned.others().get(kind));
    return new Fields()
        .put("address", winner)
        .put("won", earned.mining().count())
        .put("reward", peg(earned.mining().units()))
        .put(
            "heights",
            earned.heights().stream()
                .map(
                    r ->
                        format.isJson()
                            ? Map.of("start", r.from(), "end", r.to())
                            : r.from() + "-" + r.to())
                .toList())
        .put("stakes_won", other.apply(Action.Kind.STAKING_REWARD).map(History.Earnings::count))
        .put(
            "staking_reward",
            other.apply(Action.Kind.STAKING_REWARD).map(paid -> peg(paid.units())))
        .put(
            "snapshot_reward",
            other.apply(Action.Kind.SNAPSHOT_REWARD).map(paid -> peg(paid.units())))
        .put(
            "developer_reward",
            other.apply(Action.Kind.DEVELOPER_REWARD).map(paid -> peg(paid.units())))
        .put("total", shown(earned.total(), format));
  }

  private Object peg(long units) {
    return shown(TokenAmount.peg(units), format);
  }
}
