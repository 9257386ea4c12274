package pegminer.app.cli.reports;

import java.io.IOException;
import pegminer.app.report.Performance;
import pegminer.app.report.Reports;
import pegminer.app.settings.Settings;
import pegminer.console.output.Fields;
import pegminer.console.output.FormatOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "performance",
    description = "Sum up a miner's stored records over a range of blocks.")
final class PerformanceCommand extends ReportCommand {
  @Mixin FormatOptions format = new FormatOptions();
  @Mixin RangeOptions range = new RangeOptions();

  @Mixin MinerParameter miner = new MinerParameter();

  @Override
  void report(Reports reports, Settings settings) throws IOException {
    Reports.Range heights = range.in(reports);
    String who = miner.in(settings);
    Performance found = reports.performance(who, heights, miner.filter(settings));
    new Fields()
        .put("miner", who)
        .put("start", heights.from())
        .put("end", heights.to())
        .put("blocks", reports.heights(heights).size())
        .put("submissions", found.submissions())
        .put("graded", found.byGrade().count())
        .put("won", found.won())
        .put("reward", shown(found.reward(), format))
        .put("mean_place", found.byGrade().mean())
        .put("mean_place_by_difficulty", found.byDifficulty().mean())
        .print(format, host());
    host().tell(coverage(reports, heights));
  }
}
