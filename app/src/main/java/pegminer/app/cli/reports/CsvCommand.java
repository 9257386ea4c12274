package pegminer.app.cli.reports;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import pegminer.app.report.GoCsv;
import pegminer.app.report.Reports;
import pegminer.app.report.StoredRecord;
import pegminer.app.settings.Settings;
import pegminer.console.output.Sheet;
import pegminer.text.TextFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "csv",
    description = "Write the Go miner's CSV files from the store.",
    subcommands = {CsvCommand.MinerStats.class, CsvCommand.PriceStats.class})
final class CsvCommand {
  private CsvCommand() {}

  abstract static class ToFile extends ReportCommand {
    @Option(
        names = "--output",
        paramLabel = "FILE",
        description = "A new file, or one that csv wrote. Default: standard output.")
    @Nullable Path output;

    private static boolean isEarlierOutput(Path file) throws IOException {
      try (InputStream in = Files.newInputStream(file)) {
        return new String(in.readNBytes(12), UTF_8).matches("|blockheight,|ID,USD,EUR,J");
      }
    }

    void write(List<String> headings, List<List<Object>> rows) throws IOException {
      StringWriter text = new StringWriter();
      Sheet sheet =
          new Sheet(
              output == null ? host().out() : new PrintWriter(text), Sheet.Format.CSV, headings);
      rows.forEach(sheet::add);
      sheet.finish();
      if (output != null) {
        try {
          if (Files.isRegularFile(output) && !isEarlierOutput(output)) {
            throw new IOException(
                "it holds something else than these statistics; name another file");
          }
          Files.writeString(output, text.toString());
        } catch (IOException e) {
          throw new IOException("cannot write " + output + ": " + TextFile.reason(e), e);
        }
      }
    }
  }

  @Command(
      name = "minerstats",
      description = "A row for each block with winners: its difficulties and its floor.")
  static final class MinerStats extends ToFile {
    @Mixin RangeOptions range = new RangeOptions();

    @Override
    void report(Reports reports, Settings settings) throws IOException {
      int cutoff = settings.miner.cutoff;
      Reports.Range heights = range.in(reports);
      List<List<Object>> rows = new ArrayList<>();
      for (int height : reports.heights(heights)) {
        reports.block(height).flatMap(block -> GoCsv.minerRow(block, cutoff)).ifPresent(rows::add);
      }
      write(GoCsv.minerHeadings(cutoff), rows);
      host().tell(coverage(reports, heights));
    }
  }

  @Command(name = "pricestats", description = "A row for each record of one block: its prices.")
  static final class PriceStats extends ToFile {
    @Parameters(paramLabel = "HEIGHT", description = "A stored block.")
    int height;

    @Override
    void report(Reports reports, Settings settings) throws IOException {
      write(
          GoCsv.priceHeadings(),
          StoredRecord.allIn(require(reports, height)).stream().map(GoCsv::priceRow).toList());
    }
  }
}
