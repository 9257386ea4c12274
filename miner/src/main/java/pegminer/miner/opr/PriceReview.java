package pegminer.miner.opr;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import pegminer.grader.GradedBlock;
import pegminer.polling.Candidate;
import pegminer.polling.Price;
import pegminer.polling.PriceChoice;
import pegminer.polling.Selection;

/**
 * Our prices beside a block's consensus, which is the median of its winners' prices.
 *
 * @param comparisons one for each price in our record
 * @param accuracy for each source, the share of its usable quotes that were inside the band
 */
public record PriceReview(List<Comparison> comparisons, Map<String, Double> accuracy) {

  /** A price, and the consensus on its asset. */
  public record Comparison(String asset, Candidate ours, double consensus) {
    /** As a share of the consensus. */
    public double deviation() {
      return ours.price().deviationFrom(consensus);
    }

    boolean isInsideBand() {
      return Math.abs(deviation()) <= Price.BAND;
    }
  }

  /** The prices in our record that were outside the band. */
  public List<Comparison> misses() {
    return comparisons.stream().filter(comparison -> !comparison.isInsideBand()).toList();
  }

  /** Empty where the block has no winners, and so no consensus. */
  public static PriceReview of(Selection selection, GradedBlock block) {
    List<Comparison> chosen = new ArrayList<>();
    List<Comparison> usable = new ArrayList<>();
    Map<String, Double> winners = Consensus.ofWinners(block);
    for (PriceChoice choice : selection.choices()) {
      Double consensus = winners.get(choice.asset());
      if (consensus != null) {
        chosen.add(new Comparison(choice.asset(), choice.chosen().orElseThrow(), consensus));
        choice.candidates().stream()
            .filter(c -> c.status() != Candidate.Status.STALE)
            .forEach(c -> usable.add(new Comparison(choice.asset(), c, consensus)));
      }
    }
    return new PriceReview(
        chosen,
        usable.stream()
            .collect(
                Collectors.groupingBy(
                    c -> c.ours().source(),
                    TreeMap::new,
                    Collectors.averagingDouble(c -> c.isInsideBand() ? 1 : 0))));
  }
}
