package pegminer.app.report;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pegminer.grader.GradedBlock;
import pegminer.grader.Opr;
import pegminer.grader.OprVersion;
import pegminer.grader.PriceRecord;
import pegminer.miner.money.TokenAmount;
import pegminer.miner.round.RecordOutcome;

/**
 * A valid record, and how it did in its block.
 *
 * @param rank by claimed difficulty, counted from 1
 */
public record StoredRecord(GradedBlock block, PriceRecord record, int rank) {
  /** Every stored record of the block, highest claim first. */
  public static List<StoredRecord> allIn(GradedBlock block) {
    List<PriceRecord> records =
        Stream.concat(
                block.graded().stream().map(GradedBlock.Placed::record), block.ungraded().stream())
            .sorted(Comparator.comparing(PriceRecord::difficulty).reversed())
            .toList();
    return IntStream.range(0, records.size())
        .mapToObj(i -> new StoredRecord(block, records.get(i), i + 1))
        .toList();
  }

  /** In the grading, counted from 1. */
  public Optional<Integer> place() {
    return RecordOutcome.place(record.entryHash(), block);
  }

  public Optional<GradedBlock.Placed> placed() {
    return place().map(place -> block.graded().get(place - 1));
  }

  public TokenAmount payout() {
    return TokenAmount.peg(placed().map(GradedBlock.Placed::payout).orElse(0L));
  }

  /** Whether this is the record's miner id or its payout address. */
  public boolean isBy(String miner) {
    return record.opr().minerId().equals(miner) || record.opr().address().equals(miner);
  }

  /** Ticker to US dollars, in the record's order. */
  public Map<String, Double> prices() {
    return prices(record.opr(), block.rules().version());
  }

  /** Of any record, which may have too few prices or too many. */
  public static Map<String, Double> prices(Opr opr, OprVersion version) {
    Map<String, Double> prices = new LinkedHashMap<>();
    for (int i = 0; i < Math.min(version.assets().size(), opr.prices().size()); i++) {
      prices.put(version.assets().get(i).replace("PNT", "PEG"), opr.prices().dollars(i));
    }
    return prices;
  }
}
