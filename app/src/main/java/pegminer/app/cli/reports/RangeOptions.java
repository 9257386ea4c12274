package pegminer.app.cli.reports;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import pegminer.app.report.Reports;
import pegminer.console.input.UsageException;
import picocli.CommandLine.Option;

/** The flags of the reports that cover many blocks. */
final class RangeOptions {
  @Option(
      names = "--start",
      paramLabel = "N",
      description =
          "The first height; a negative one counts back from the newest stored. Default: 0.")
  int start;

  @Option(
      names = "--end",
      paramLabel = "N",
      description = "The last height. Default: the newest stored.")
  @Nullable Integer end;

  Reports.Range in(Reports reports) throws IOException {
    return upTo(reports.newestHeight());
  }

  Reports.Range upTo(int newest) {
    int from = start < 0 ? Math.max(0, newest + start) : start;
    if (end != null && end < from) {
      throw new UsageException("--end must not be below --start");
    }
    return new Reports.Range(from, end == null ? Math.max(from, newest) : end);
  }
}
