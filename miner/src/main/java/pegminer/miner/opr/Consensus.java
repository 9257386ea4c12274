package pegminer.miner.opr;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import pegminer.grader.GradedBlock;
import pegminer.grader.PriceRecord;

/** What a block's winners said that assets were worth. */
public final class Consensus {
  /** With fewer, one miner's error could set the median. */
  private static final int LEAST_MINERS = 3;

  private Consensus() {}

  /** The median over all the winning records. Empty where the block has no winners. */
  public static Map<String, Double> ofWinners(GradedBlock block) {
    return medians(block, winners(block).toList());
  }

  /**
   * The same with one vote for each payout address, and none for ours. Empty if they are too few.
   */
  static Map<String, Double> ofOtherMiners(GradedBlock block, Predicate<PriceRecord> ours) {
    Collection<PriceRecord> bestOfEach =
        winners(block)
            .filter(ours.negate())
            .collect(
                Collectors.toMap(
                    record -> record.opr().address(), record -> record, (best, _) -> best))
            .values();
    return bestOfEach.size() < LEAST_MINERS ? Map.of() : medians(block, bestOfEach);
  }

  private static Stream<PriceRecord> winners(GradedBlock block) {
    return block.graded().stream()
        .filter(placed -> placed.payout() > 0)
        .map(GradedBlock.Placed::record);
  }

  private static Map<String, Double> medians(GradedBlock block, Collection<PriceRecord> records) {
    List<String> assets = block.rules().version().assets();
    Map<String, Double> medians = new HashMap<>();
    for (int i = 0; i < assets.size() && !records.isEmpty(); i++) {
      int asset = i;
      double[] prices =
          records.stream()
              .mapToDouble(record -> record.opr().prices().dollars(asset))
              .sorted()
              .toArray();
      if (prices[prices.length / 2] > 0) {
        medians.put(assets.get(asset), prices[prices.length / 2]);
      }
    }
    return medians;
  }
}
