package pegminer.polling;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The prices for one record, and how they were come by.
 *
 * @param choices in the order in which the assets were asked for
 * @param faults a phrase for each source that is failing
 * @param clockOffset how far the providers' clocks are ahead of ours, where they agree that they
 *     are
 */
public record Selection(List<PriceChoice> choices, List<String> faults, Duration clockOffset) {
  public static final Selection EMPTY = new Selection(List.of(), List.of(), Duration.ZERO);

  public List<String> missing() {
    return choices.stream()
        .filter(choice -> choice.chosen().isEmpty())
        .map(PriceChoice::asset)
        .toList();
  }

  /** All that the operator should know, a line for each kind of trouble and source. */
  public List<String> warnings() {
    return warningsSince(EMPTY);
  }

  /** The same, without what was true of the {@code earlier} prices already. */
  public List<String> warningsSince(Selection earlier) {
    List<String> warnings = new ArrayList<>();
    if (clockOffset.minus(earlier.clockOffset).abs().compareTo(ProviderClock.MOST_SKEW) > 0) {
      clockFault().ifPresent(warnings::add);
    }
    faults.stream().filter(fault -> !earlier.faults.contains(fault)).forEach(warnings::add);
    warnings.addAll(grouped(choice -> choice.concerns().filter(isNewSince(earlier, choice))));
    return warnings;
  }

  /** A line for each source that was demoted {@code earlier}, and is no longer. */
  public List<String> restoredSince(Selection earlier) {
    return grouped(
        choice ->
            earlier
                .on(choice)
                .flatMap(before -> before.demotions().keySet().stream())
                .filter(source -> !choice.demotions().containsKey(source))
                .map(source -> source + " is no longer demoted for"));
  }

  public Optional<String> clockFault() {
    long minutes = Math.round((double) clockOffset.abs().toSeconds() / 60);
    String amount =
        minutes < 120 ? minutes + " minutes" : Math.round((double) minutes / 60) + " hours";
    return Optional.of(
            "this machine's clock is "
                + amount
                + (clockOffset.isNegative() ? " fast" : " slow")
                + " by the providers' Date headers, so quotes are aged by theirs")
        .filter(_ -> !clockOffset.isZero());
  }

  private static Predicate<String> isNewSince(Selection earlier, PriceChoice choice) {
    return phrase -> earlier.on(choice).flatMap(PriceChoice::concerns).noneMatch(phrase::equals);
  }

  private Stream<PriceChoice> on(PriceChoice other) {
    return choices.stream().filter(choice -> choice.asset().equals(other.asset()));
  }

  /** Each distinct phrase, followed by the assets that it is true of. */
  private List<String> grouped(Function<PriceChoice, Stream<String>> phrases) {
    Map<String, String> lines = new LinkedHashMap<>();
    for (PriceChoice choice : choices) {
      for (String phrase : phrases.apply(choice).toList()) {
        lines.put(phrase, lines.getOrDefault(phrase, phrase) + " " + choice.asset());
      }
    }
    return List.copyOf(lines.values());
  }
}
