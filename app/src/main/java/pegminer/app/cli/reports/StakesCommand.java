package pegminer.app.cli.reports;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import pegminer.app.cli.common.BaseCommand;
import pegminer.app.ledger.Ledgers;
import pegminer.app.report.Reports;
import pegminer.app.settings.Settings;
import pegminer.app.spending.Keys;
import pegminer.console.input.UsageException;
import pegminer.console.output.FormatOptions;
import pegminer.console.output.Sheet;
import pegminer.factom.FactoidAddress;
import pegminer.ledger.rules.Stake;
import pegminer.ledger.store.LedgerReader;
import pegminer.ledger.store.LedgerStore;
import pegminer.miner.money.TokenAmount;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "stakes",
    description =
        "List an address's staking records in the ledger, or all of one block's, and what became of each.")
final class StakesCommand extends BaseCommand {
  @Mixin FormatOptions format = new FormatOptions();
  @Mixin RangeOptions range = new RangeOptions();

  @Parameters(
      paramLabel = "ADDRESS",
      arity = "0..1",
      description = "The staker or payee. Default: our payout address.")
  @Nullable String address;

  @Option(
      names = "--block",
      paramLabel = "HEIGHT",
      description = "List every entry of this block instead.")
  @Nullable Integer block;

  @Override
  protected void run() throws IOException {
    Settings settings = loadSettings();
    if (block != null && address != null) {
      throw new UsageException("give an ADDRESS or --block, not both");
    }
    Sheet sheet =
        format.sheet(
            host(),
            List.of(
                "height", "place", "outcome", "entry_hash", "grade", "payout", "staker", "payee"));
    try (LedgerStore store = Ledgers.openAsItIs(settings)) {
      store.read(ledger -> stakes(ledger, settings)).forEach(stake -> sheet.add(row(stake)));
      sheet.finish();
      host().tell(ReportCommand.coverage(store.read(LedgerReader::tip)));
    }
  }

  private List<Stake> stakes(LedgerReader ledger, Settings settings) throws IOException {
    if (block != null) {
      return ledger.records().stakesAt(block);
    }
    Reports.Range heights = range.upTo(ledger.tip().height());
    FactoidAddress staker = Keys.givenOrPayout(address, settings);
    return ledger.records().stakesOf(staker, heights.from(), heights.to());
  }

  private List<Object> row(Stake stake) {
    Optional<Integer> place = Optional.of(stake.place()).filter(known -> known > 0);
    return List.of(
        stake.height(),
        place,
        stake.outcome(),
        stake.entryHash(),
        place.map(_ -> stake.grade()),
        format.isForPeople() ? TokenAmount.peg(stake.payout()) : stake.payout(),
        stake.staker(),
        stake.payee());
  }
}
