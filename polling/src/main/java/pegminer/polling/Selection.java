package pegminer.polling;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import pegminer.polling.Candidate.Status;

/**
 * The prices for one record, and how they were come by.
 *
 * @param choices in the order in which the assets were asked for
 * @param faults a phrase for each source that is failing
 */
public record Selection(List<PriceChoice> choices, List<String> faults) {
  public List<String> missing() {
    return choices.stream()
        .filter(choice -> choice.chosen().isEmpty())
        .map(PriceChoice::asset)
        .toList();
  }

  /** All that the operator should know, a line for each kind of trouble and source. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>(faults);
    warnings.addAll(
        grouped(
            choice ->
                sources(choice, Status.OUTLIER)
                    .map(s -> "passed over " + s + " as an outlier for")));
    warnings.addAll(grouped(Selection::dispute));
    warnings.addAll(
        grouped(
            choice ->
                choice.chosen().filter(c -> c.status() == Status.LAST_GOOD).stream()
                    .map(c -> "using the last good price from " + c.source() + " for")));
    warnings.addAll(
        grouped(
            choice ->
                choice.chosen().isEmpty()
                    ? sources(choice, Status.STALE).map(s -> s + " has only a stale price for")
                    : Stream.empty()));
    return warnings;
  }

  private static Stream<String> dispute(PriceChoice choice) {
    return choice.chosen().filter(_ -> choice.disputed()).stream()
        .map(
            chosen ->
                PriceChoice.usable(choice.candidates()).stream()
                        .map(Candidate::source)
                        .collect(Collectors.joining(" and "))
                    + " disagree, and "
                    + chosen.source()
                    + " is used, for");
  }

  private static Stream<String> sources(PriceChoice choice, Status status) {
    return choice.candidates().stream().filter(c -> c.status() == status).map(Candidate::source);
  }

  /** Each distinct phrase, followed by the assets that it is true of. */
  private List<String> grouped(Function<PriceChoice, Stream<String>> phrases) {
    Map<String, String> lines = new TreeMap<>();
    for (PriceChoice choice : choices) {
      phrases
          .apply(choice)
          .forEach(
              phrase ->
                  lines.put(phrase, lines.getOrDefault(phrase, phrase) + " " + choice.asset()));
    }
    return List.copyOf(lines.values());
  }
}
