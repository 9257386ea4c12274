package pegminer.app.cli.reports;

import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import pegminer.app.ledger.Ledgers;
import pegminer.app.report.Earned;
import pegminer.app.report.Reports;
import pegminer.app.settings.Settings;
import pegminer.app.spending.Keys;
import pegminer.console.output.Fields;
import pegminer.console.output.FormatOptions;
import pegminer.factom.FactoidAddress;
import pegminer.grader.Network;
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
    FactoidAddress winner = Keys.givenOrPayout(address, settings);

    try (LedgerStore store = Ledgers.openAsItIs(settings)) {
      int ledgerHeight = store.read(ledger -> Earned.ledgerHeight(ledger, reports));
      Reports.Range heights = range.upTo(Math.max(ledgerHeight, reports.newestHeight()));
      Network rules = settings.network.rules();
      Earned earned = store.read(ledger -> Earned.by(winner, heights, ledger, reports, rules));
      fields(winner, earned).print(format, host());
      host()
          .tell(
              ledgerHeight == 0
                  ? coverage(reports, heights)
                      + "; this is mining alone, until `pegminer ledger --once` works out a ledger"
                  : coverage(store.read(LedgerReader::tip)));
    }
  }

  private Fields fields(FactoidAddress winner, Earned earned) {

    Optional<History.Earnings> stakes =
        Optional.ofNullable(earned.others().get(Action.Kind.STAKING_REWARD));
    return new Fields()
        .put("address", winner)
        .put("won", earned.mining().count())
        .put("reward", peg(earned.mining().units()))
        .put("heights", earned.heights().stream().map(this::shown).toList())
        .put("stakes_won", stakes.map(History.Earnings::count))
        .put("staking_reward", paid(earned, Action.Kind.STAKING_REWARD))
        .put("snapshot_reward", paid(earned, Action.Kind.SNAPSHOT_REWARD))
        .put("developer_reward", paid(earned, Action.Kind.DEVELOPER_REWARD))
        .put("total", shown(earned.total(), format));
  }

  private Optional<Object> paid(Earned earned, Action.Kind kind) {
    return Optional.ofNullable(earned.others().get(kind)).map(paid -> peg(paid.units()));
  }

  private Object shown(Reports.Range r) {
    return format.isJson() ? Map.of("start", r.from(), "end", r.to()) : r.from() + "-" + r.to();
  }

  private Object peg(long units) {
    return shown(TokenAmount.peg(units), format);
  }
}
