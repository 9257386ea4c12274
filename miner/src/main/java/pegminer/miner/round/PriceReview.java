package pegminer.miner.round;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import pegminer.grader.GradedBlock;
import pegminer.polling.Candidate;
import pegminer.polling.Choice;
import pegminer.polling.Selection;

/**
 * Our prices beside a block's consensus, which is the median of its winners' prices.
 *
 * @param misses the prices in our record that were outside the band
 * @param accuracy for each source, the share of its usable quotes that were inside it
 */
public record PriceReview(List<Miss> misses, Map<String, Double> accuracy) {
  /** What grading forgives. */
  private static final double BAND = 0.01;

  /** A price of ours, and its distance from the consensus as a share of that. */
  public record Miss(String asset, Candidate ours, double deviation) {}

  /** Empty where the block has no winners, and so no consensus. */
  static PriceReview of(Selection selection, GradedBlock block) {
    List<Miss> misses = new ArrayList<>();
    Map<String, List<Double>> hits = new TreeMap<>();
    for (int asset = 0; asset < selection.choices().size() && !block.graded().isEmpty(); asset++) {
      Choice choice = selection.choices().get(asset);
      double consensus = consensus(block, asset);
      for (Candidate candidate : choice.candidates()) {
        if (candidate.status() != Candidate.Status.STALE && consensus > 0) {
          double deviation = candidate.price().deviationFrom(consensus);
          boolean inside = Math.abs(deviation) <= BAND;
          hits.computeIfAbsent(candidate.source(), _ -> new ArrayList<>()).add(inside ? 1.0 : 0.0);
          if (!inside && choice.chosen().orElseThrow().equals(candidate)) {
            misses.add(new Miss(choice.asset(), candidate, deviation));
          }
        }
      }
    }
    Map<String, Double> accuracy = new TreeMap<>();
    hits.forEach(
        (source, marks) ->
            accuracy.put(source, marks.stream().collect(Collectors.averagingDouble(mark -> mark))));
    return new PriceReview(misses, accuracy);
  }

  private static double consensus(GradedBlock block, int asset) {
    double[] prices =
        block.graded().stream()
            .filter(placed -> placed.payout() > 0)
            .mapToDouble(placed -> placed.record().opr().prices().dollars(asset))
            .sorted()
            .toArray();
    return prices[prices.length / 2];
  }
}
