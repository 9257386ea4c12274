package pegminer.app.cli.reports;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import pegminer.app.process.Host;
import pegminer.app.report.StoredRecord;
import pegminer.console.output.FormatOptions;
import pegminer.console.output.Sheet;
import pegminer.factom.Hash;
import pegminer.grader.GradedBlock;
import pegminer.grader.PriceRecord;
import pegminer.grader.Refusal;
import pegminer.miner.money.TokenAmount;
import pegminer.miner.round.RecordOutcome;

/** The row that the reports give an entry. */
final class RecordRows {
  private static final List<String> HEADINGS =
      List.of(
          "height",
          "place",
          "outcome",
          "entry_hash",
          "difficulty",
          "grade",
          "payout",
          "miner_id",
          "address",
          "refusal");
  private static final List<String> FOR_PEOPLE =
      List.of("height", "place", "outcome", "record", "difficulty", "grade", "payout", "miner");
  private static final int MOST_ID_CHARACTERS = 40;

  private final boolean forPeople;
  private final Sheet sheet;

  RecordRows(FormatOptions format, Host host) {
    this.forPeople = format.isForPeople();
    this.sheet = format.sheet(host, forPeople ? FOR_PEOPLE : HEADINGS);
  }

  void add(StoredRecord stored) {
    add(stored.record().entryHash(), Optional.empty(), stored.block(), Optional.of(stored));
  }

  void add(
      Hash entryHash, Optional<Refusal> refusal, GradedBlock block, Optional<StoredRecord> stored) {
    Optional<PriceRecord> record = stored.map(StoredRecord::record);
    Optional<Integer> place = stored.flatMap(StoredRecord::place);
    Optional<Double> grade = stored.flatMap(StoredRecord::placed).map(GradedBlock.Placed::grade);
    RecordOutcome outcome =
        refusal.isPresent() ? RecordOutcome.INVALID : RecordOutcome.ofValid(place, block);
    TokenAmount payout = stored.map(StoredRecord::payout).orElse(TokenAmount.NO_PEG);
    Optional<String> id = record.map(r -> r.opr().minerId());
    int height = block.rules().height();
    sheet.add(
        forPeople
            ? List.of(
                height,
                place,
                outcome + refusal.map(why -> " (" + why + ")").orElse(""),
                entryHash.toString().substring(0, 16),
                record.map(PriceRecord::difficulty),
                grade.map(g -> String.format(Locale.ROOT, "%.3e", g)),
                payout.isZero() ? "-" : payout,
                id.map(text -> text.substring(0, Math.min(text.length(), MOST_ID_CHARACTERS))))
            : List.of(
                height,
                place,
                outcome,
                entryHash,
                record.map(PriceRecord::difficulty),
                grade,
                payout.units(),
                id,
                record.map(r -> r.opr().address()),
                refusal));
  }

  void finish() {
    sheet.finish();
  }
}
