package pegminer.app.cli.reports;

import java.io.IOException;
import java.util.Optional;
import pegminer.app.report.Reports;
import pegminer.app.report.StoredRecord;
import pegminer.app.settings.Settings;
import pegminer.console.input.UsageException;
import pegminer.console.output.Fields;
import pegminer.console.output.FormatOptions;
import pegminer.factom.Hash;
import pegminer.grader.GradedBlock;
import pegminer.grader.Opr;
import pegminer.grader.OprVersion;
import pegminer.ledger.rules.Stake;
import pegminer.miner.round.RecordOutcome;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "record", description = "Show a stored record, and its prices.")
final class RecordCommand extends ReportCommand {
  @Mixin FormatOptions format = new FormatOptions();

  @Parameters(
      paramLabel = "HASH",
      description = "Its entry hash, or its short hash of 16 hex digits.")
  String hash = "";

  @Override
  void report(Reports reports, Settings settings) throws IOException {
    if (!hash.matches("\\p{XDigit}{16}|\\p{XDigit}{64}")) {
      throw new UsageException("a record's hash has 64 hex digits, and its short hash 16");
    }
    Optional<Reports.Found> found = reports.entry(hash);
    Optional<Stake> stake =
        found.isEmpty() && hash.length() == 64
            ? StakeFields.find(Hash.parse(hash), settings)
            : Optional.empty();
    if (found.isEmpty() && stake.isEmpty()) {
      throw new IOException(
          "no stored block has that record; " + coverage(reports, Reports.Range.ALL));
    }
    stake.map(StakeFields::of).orElseGet(() -> fields(found.orElseThrow())).print(format, host());
  }

  private static Fields fields(Reports.Found found) {
    Hash entryHash = found.entryHash();
    GradedBlock block = found.block();
    Fields fields =
        new Fields()
            .put("entry_hash", entryHash)
            .put("height", block.rules().height())
            .put("outcome", RecordOutcome.of(entryHash, block))
            .put("why", RecordOutcome.explain(entryHash, block));
    found
        .stored()
        .ifPresent(
            stored -> {
              fields
                  .put("place", stored.place())
                  .put("grade", stored.placed().map(GradedBlock.Placed::grade))
                  .put("payout", stored.payout().units())
                  .put("nonce", stored.record().nonce().hex())
                  .put("difficulty", stored.record().difficulty());
              describe(stored.record().opr(), block.rules().version(), fields);
            });
    return fields;
  }

  static void describe(Opr opr, OprVersion version, Fields fields) {
    fields
        .put("miner_id", opr.minerId())
        .put("address", opr.address())
        .put("previous_winners", opr.previousWinners())
        .put("prices", StoredRecord.prices(opr, version));
  }
}
