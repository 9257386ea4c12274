package pegminer.app.text;

import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import pegminer.grader.GradedBlock;
import pegminer.grader.Refusal;

/** Sums up a block's invalid entries for people. */
public final class Refusals {
  private Refusals() {}

  /** How many entries were refused for each reason, in the reasons' order. */
  public static Map<Refusal, Long> counted(GradedBlock block) {
    return block.entries().stream()
        .flatMap(verdict -> verdict.refusal().stream())
        .collect(Collectors.groupingBy(Function.identity(), TreeMap::new, Collectors.counting()));
  }
}
