package pegminer.app.cli.reports;

import java.io.IOException;
import java.util.function.Predicate;
import pegminer.app.report.Reports;
import pegminer.app.report.StoredRecord;
import pegminer.app.settings.Settings;
import pegminer.console.output.FormatOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "records", description = "List a miner's stored records.")
final class RecordsCommand extends ReportCommand {
  @Mixin FormatOptions format = new FormatOptions();
  @Mixin RangeOptions range = new RangeOptions();

  @Mixin MinerParameter miner = new MinerParameter();

  @Override
  void report(Reports reports, Settings settings) throws IOException {
    Reports.Range heights = range.in(reports);
    RecordRows rows = new RecordRows(format, host());
    Predicate<StoredRecord> counts = miner.filter(settings);
    reports.recordsBy(
        miner.in(settings),
        heights,
        stored -> {
          if (counts.test(stored)) {
            rows.add(stored);
          }
          return true;
        });
    rows.finish();
    host().tell(coverage(reports, heights));
  }
}
