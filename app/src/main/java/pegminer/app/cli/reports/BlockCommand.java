package pegminer.app.cli.reports;

import java.io.IOException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import pegminer.app.report.Reports;
import pegminer.app.report.StoredRecord;
import pegminer.app.settings.Settings;
import pegminer.console.output.FormatOptions;
import pegminer.factom.Hash;
import pegminer.grader.GradedBlock;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "block",
    description = "Show a stored block's grading: every entry, and what became of it.")
final class BlockCommand extends ReportCommand {
  @Mixin FormatOptions format = new FormatOptions();

  @Parameters(paramLabel = "HEIGHT", arity = "0..1", description = "Default: the newest stored.")
  @Nullable Integer height;

  @Override
  void report(Reports reports, Settings settings) throws IOException {
    GradedBlock block =
        require(
            reports,
            height != null ? height : reports.newest().map(b -> b.rules().height()).orElse(0));
    Map<Hash, StoredRecord> stored = new HashMap<>();
    StoredRecord.allIn(block).forEach(record -> stored.put(record.record().entryHash(), record));
    Function<GradedBlock.Verdict, Optional<StoredRecord>> whole =
        verdict -> Optional.ofNullable(stored.get(verdict.entryHash()));
    RecordRows rows = new RecordRows(format, host());
    block.entries().stream()
        .sorted(
            Comparator.comparing(
                whole.andThen(s -> s.flatMap(StoredRecord::place).orElse(Integer.MAX_VALUE))))
        .forEach(
            verdict ->
                rows.add(verdict.entryHash(), verdict.refusal(), block, whole.apply(verdict)));
    rows.finish();
  }
}
