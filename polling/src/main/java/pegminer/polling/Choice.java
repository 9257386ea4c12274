package pegminer.polling;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import pegminer.polling.Candidate.Status;

/**
 * The decision on one asset.
 *
 * @param candidates most trusted first, the chosen one among them
 * @param disputed whether sources disagree and no majority says which is right
 */
public record Choice(
    String asset, Optional<Candidate> chosen, List<Candidate> candidates, boolean disputed) {
  /**
   * Takes the most trusted current price that is no outlier or, if none is current, the most
   * trusted last good one.
   *
   * @param daily the sources whose figures may be a day old, which doubles the tolerance
   */
  static Choice among(
      String asset, List<Candidate> candidates, Set<String> daily, double tolerance) {
    Status tier =
        candidates.stream().anyMatch(c -> c.status() == Status.GOOD)
            ? Status.GOOD
            : Status.LAST_GOOD;
    List<Candidate> usable = candidates.stream().filter(c -> c.status() == tier).toList();
    if (usable.isEmpty()) {
      return new Choice(asset, Optional.empty(), candidates, false);
    }
    // Yesterday's figures must not outvote today's where there are enough of those.
    List<Candidate> intraday = usable.stream().filter(c -> !daily.contains(c.source())).toList();
    List<Candidate> voters = intraday.size() >= 3 ? intraday : usable;
    boolean dailyVotes = voters.size() > intraday.size();
    double reference =
        voters.size() >= 3 ? median(voters) : voters.getFirst().price().dollars().doubleValue();
    List<Candidate> far =
        usable.stream()
            .filter(
                c ->
                    Math.abs(c.price().deviationFrom(reference))
                        > tolerance * (dailyVotes || daily.contains(c.source()) ? 2 : 1))
            .toList();
    Optional<Candidate> near = usable.stream().filter(c -> !far.contains(c)).findFirst();
    if (voters.size() < 3 || near.isEmpty()) {
      return new Choice(asset, Optional.of(usable.getFirst()), candidates, !far.isEmpty());
    }
    return new Choice(
        asset,
        near,
        candidates.stream().map(c -> far.contains(c) ? c.as(Status.OUTLIER) : c).toList(),
        false);
  }

  /** Settles a dispute for the most trusted source that is not among the {@code suspects}. */
  Choice avoiding(Set<String> suspects) {
    Optional<Candidate> better =
        chosen
            .filter(_ -> disputed)
            .flatMap(
                first ->
                    candidates.stream()
                        .filter(c -> c.status() == first.status() && !suspects.contains(c.source()))
                        .findFirst());
    return better.isPresent() ? new Choice(asset, better, candidates, true) : this;
  }

  /** Highest less lowest, as a share of the lowest, over two or more prices that are not stale. */
  public OptionalDouble spread() {
    DoubleSummaryStatistics prices =
        candidates.stream()
            .filter(c -> c.status() != Status.STALE)
            .mapToDouble(c -> c.price().dollars().doubleValue())
            .summaryStatistics();
    return prices.getCount() < 2
        ? OptionalDouble.empty()
        : OptionalDouble.of(prices.getMax() / prices.getMin() - 1);
  }

  private static double median(List<Candidate> candidates) {
    double[] sorted =
        candidates.stream().mapToDouble(c -> c.price().dollars().doubleValue()).sorted().toArray();
    return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }
}
