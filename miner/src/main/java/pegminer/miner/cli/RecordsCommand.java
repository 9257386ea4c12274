package pegminer.miner.cli;

import java.io.IOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import pegminer.miner.report.Reports;
import pegminer.miner.settings.Settings;
import pegminer.miner.wiring.Host;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "records", description = "List a miner's stored records.")
final class RecordsCommand extends ReportCommand {
  @Mixin FormatOptions format = new FormatOptions();
  @Mixin RangeOptions range = new RangeOptions();

  @Parameters(
      paramLabel = "MINER",
      arity = "0..1",
      description = "A miner id or payout address. Default: miner.id.")
  @Nullable String miner;

  RecordsCommand(Host host) {
    super(host);
  }

  @Override
  void report(Reports reports, Settings settings) throws IOException {
    Reports.Range heights = range.in(reports);
    RecordRows rows = new RecordRows(format, host);
    reports.recordsBy(
        Objects.requireNonNullElse(miner, settings.miner().id()),
        heights,
        stored -> {
          rows.add(stored);
          return true;
        });
    rows.finish();
    host.err().println(coverage(reports, heights));
  }
}
