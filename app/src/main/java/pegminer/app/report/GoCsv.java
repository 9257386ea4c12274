package pegminer.app.report;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import pegminer.grader.Difficulty;
import pegminer.grader.GradedBlock;
import pegminer.grader.OprVersion;

/** The Go miner's two CSV files, column for column. */
public final class GoCsv {
  /** Every asset there has ever been but PEG: version 1's two metals come after silver. */
  private static final List<String> ASSETS =
      OprVersion.V5.assets().stream()
          .skip(1)
          .flatMap(asset -> asset.equals("XAG") ? Stream.of(asset, "XPD", "XPT") : Stream.of(asset))
          .toList();

  private GoCsv() {}

  public static List<String> minerHeadings(int cutoff) {
    return List.of(
        "blockheight",
        "records",
        "1st Diff (int)",
        "1st Diff (hex)",
        "Last Graded Place",
        "Last Graded Diff (int)",
        "Last Graded Diff (hex)",
        "Cutoff",
        cutoff + " cutoff (int)",
        cutoff + " cutoff (hex)",
        "Last OPR Place",
        "Last OPR (int)",
        "Last OPR (hex)");
  }

  /** Empty for a block without winners. */
  public static Optional<List<Object>> minerRow(GradedBlock block, int cutoff) {
    return block
        .effort()
        .map(
            effort -> {
              List<Object> row =
                  new ArrayList<>(List.of(block.rules().height(), block.valid().size()));
              add(
                  Collections.max(
                      block.graded().stream().map(p -> p.record().difficulty()).toList()),
                  row);
              row.add(effort.place() - 1);
              add(effort.difficulty(), row);
              row.add(cutoff);
              add(effort.floor(cutoff), row);
              row.add(block.valid().size());
              add(StoredRecord.allIn(block).getLast().record().difficulty(), row);
              return row;
            });
  }

  public static List<String> priceHeadings() {
    return Stream.concat(Stream.of("ID"), ASSETS.stream()).toList();
  }

  public static List<Object> priceRow(StoredRecord stored) {
    Map<String, Double> prices = stored.prices();
    List<Object> row = new ArrayList<>(List.of(stored.rank() - 1));
    ASSETS.forEach(
        asset ->
            row.add(
                new BigDecimal(prices.getOrDefault(asset, 0.0))
                    .setScale(4, RoundingMode.HALF_EVEN)));
    return row;
  }

  private static void add(Difficulty difficulty, List<Object> row) {
    row.add(new BigInteger(Long.toUnsignedString(difficulty.bits())));
    row.add(Long.toHexString(difficulty.bits()));
  }
}
