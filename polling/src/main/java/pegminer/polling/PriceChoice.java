package pegminer.polling;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Stream;
import pegminer.polling.Candidate.Status;

/**
 * The decision on one asset.
 *
 * @param candidates most trusted first, the chosen one among them
 * @param disputed whether sources disagree and no majority says which is right
 */
public record PriceChoice(
    String asset, Optional<Candidate> chosen, List<Candidate> candidates, boolean disputed) {
  /**
   * Takes the most trusted current price that is no outlier or, if none is current, the most
   * trusted last good one.
   *
   * @param daily the sources whose figures may be a day old
   */
  static PriceChoice among(
      String asset, List<Candidate> candidates, Set<String> daily, double tolerance) {
    List<Candidate> usable = usable(candidates);
    if (usable.isEmpty()) {
      return new PriceChoice(asset, Optional.empty(), candidates, false);
    }
    List<Candidate> intraday =
        usable.stream()
            .filter(c -> c.status() == Status.GOOD && !daily.contains(c.source()))
            .toList();
    // Daily and last good figures must not outvote live ones where those are enough, or agree.
    boolean intradayDecides =
        intraday.size() >= 3
            || (intraday.size() == 2
                && distance(intraday.getLast(), dollars(intraday.getFirst())) <= tolerance);
    boolean hasVote = usable.size() >= 3;
    double reference =
        hasVote ? median(intradayDecides ? intraday : usable) : dollars(usable.getFirst());
    // A market can move a lot in a day, so a lone live quote is given the benefit of the doubt.
    double forLive = !hasVote ? tolerance / 2 : intraday.size() == 1 ? tolerance * 5 : tolerance;
    double forOlder = tolerance * (hasVote ? 2 : 1);
    List<Candidate> far =
        usable.stream()
            .filter(c -> distance(c, reference) > (intraday.contains(c) ? forLive : forOlder))
            .toList();
    Optional<Candidate> near = usable.stream().filter(c -> !far.contains(c)).findFirst();
    if (!hasVote || near.isEmpty()) {
      return new PriceChoice(asset, Optional.of(usable.getFirst()), candidates, !far.isEmpty());
    }
    return new PriceChoice(
        asset,
        near,
        candidates.stream().map(c -> far.contains(c) ? c.as(Status.OUTLIER) : c).toList(),
        false);
  }

  /** Settles a dispute for the most trusted source that is not among the {@code suspects}. */
  PriceChoice avoiding(Set<String> suspects) {
    Optional<Candidate> better =
        chosen
            .filter(_ -> disputed)
            .flatMap(
                _ ->
                    usable(candidates).stream()
                        .filter(c -> !suspects.contains(c.source()))
                        .findFirst());
    return better.isPresent() ? new PriceChoice(asset, better, candidates, true) : this;
  }

  /** Highest less lowest, as a share of the lowest, over two or more prices that are not stale. */
  public OptionalDouble spread() {
    DoubleSummaryStatistics prices =
        candidates.stream()
            .filter(c -> c.status() != Status.STALE)
            .mapToDouble(PriceChoice::dollars)
            .summaryStatistics();
    return prices.getCount() < 2
        ? OptionalDouble.empty()
        : OptionalDouble.of(prices.getMax() / prices.getMin() - 1);
  }

  /** Current prices, then last good ones, each most trusted first. */
  static List<Candidate> usable(List<Candidate> candidates) {
    return Stream.of(Status.GOOD, Status.LAST_GOOD)
        .flatMap(status -> candidates.stream().filter(c -> c.status() == status))
        .toList();
  }

  private static double distance(Candidate candidate, double reference) {
    return Math.abs(candidate.price().deviationFrom(reference));
  }

  private static double dollars(Candidate candidate) {
    return candidate.price().dollars().doubleValue();
  }

  private static double median(List<Candidate> candidates) {
    double[] sorted = candidates.stream().mapToDouble(PriceChoice::dollars).sorted().toArray();
    return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }
}
