package pegminer.app.cli.reports;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import pegminer.app.cli.common.BaseCommand;
import pegminer.app.report.Reports;
import pegminer.app.settings.Settings;
import pegminer.app.storage.Stores;
import pegminer.console.output.FormatOptions;
import pegminer.grader.BlockStore;
import pegminer.grader.GradedBlock;
import pegminer.ledger.rules.Tip;
import pegminer.miner.money.TokenAmount;

/** A command that only reads the store, and so may run beside a miner. */
abstract class ReportCommand extends BaseCommand {

  abstract void report(Reports reports, Settings settings) throws IOException;

  @Override
  protected final void run() throws IOException {
    Settings settings = loadSettings();
    try (BlockStore store = Stores.blocksToRead(settings)) {
      report(new Reports(store), settings);
    }
  }

  static GradedBlock require(Reports reports, int height) throws IOException {
    Optional<GradedBlock> block = reports.block(height);
    if (block.isEmpty()) {
      throw new IOException(
          "block %s is not stored, or has no entries; %s"
              .formatted(height, coverage(reports, Reports.Range.ALL)));
    }
    return block.get();
  }

  /** Which heights an answer rests on. */
  static String coverage(Reports reports, Reports.Range range) throws IOException {
    List<Reports.Range> stretches = reports.coverage(range);
    if (stretches.isEmpty()) {
      return "the store has no blocks there; `pegminer sync --full` fetches them";
    }
    return "the store covers blocks "
        + stretches.stream().limit(8).map(Reports.Range::toString).collect(Collectors.joining(", "))
        + (stretches.size() > 8 ? " and more, up to " + stretches.getLast().to() : "")
        + (stretches.size() > 1 ? "; `pegminer sync --full` fills the gaps" : "");
  }

  static String coverage(Tip ledger) {
    return ledger.height() == 0
        ? "there is no ledger yet; `pegminer ledger --once` works it out"
        : "the ledger is at block " + ledger.height();
  }

  /** Scripts get base units. */
  static Object shown(TokenAmount amount, FormatOptions format) {
    return format.isForPeople() ? amount : amount.units();
  }
}
