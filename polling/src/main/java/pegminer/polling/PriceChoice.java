package pegminer.polling;

import java.time.Instant;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import pegminer.polling.Candidate.Status;

/**
 * The decision on one asset.
 *
 * @param candidates most trusted first, the chosen one among them
 * @param disputed whether sources disagree and no majority says which is right
 * @param jumped the sources whose jump is withheld, where that leaves no live quote
 * @param demotions by source
 */
public record PriceChoice(
    String asset,
    Optional<Candidate> chosen,
    List<Candidate> candidates,
    boolean disputed,
    List<String> jumped,
    Map<String, Demotion> demotions) {
  static PriceChoice fixed(String asset, Price price, Instant now) {
    Candidate fixed = new Candidate(Candidate.FIXED, price, now, Status.GOOD);
    return new PriceChoice(asset, Optional.of(fixed), List.of(fixed), false, List.of(), Map.of());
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

  /** What the operator should know, each phrase to be followed by the asset. */
  Stream<String> concerns() {
    List<String> phrases = new ArrayList<>();
    sources(Status.OUTLIER)
        .map(
            source ->
                jumped.contains(source)
                    ? "withheld a jump by " + source + ", which nothing bears out, for"
                    : "passed over " + source + " as an outlier for")
        .forEach(phrases::add);
    demotions.forEach(
        (source, why) -> phrases.add("demoted " + source + ", which " + why.clause() + ", for"));
    if (chosen.isEmpty()) {
      sources(Status.STALE).forEach(source -> phrases.add(source + " has only a stale price for"));
      return phrases.stream();
    }
    String used = chosen.get().source();
    if (disputed) {
      String parties =
          Stream.of(Status.GOOD, Status.LAST_GOOD)
              .flatMap(this::sources)
              .collect(Collectors.joining(" and "));
      phrases.add(parties + " disagree, and " + used + " is used, for");
    }
    if (chosen.get().status() == Status.LAST_GOOD) {
      phrases.add("using the last good price from " + used + " for");
    }
    return phrases.stream();
  }

  Stream<String> outliersBeyondBand() {
    return candidates.stream()
        .filter(c -> c.status() == Status.OUTLIER)
        .filter(
            c ->
                chosen.stream().allMatch(used -> used.price().distanceFrom(c.price()) > Price.BAND))
        .map(Candidate::source);
  }

  private Stream<String> sources(Status status) {
    return candidates.stream().filter(c -> c.status() == status).map(Candidate::source);
  }
}
