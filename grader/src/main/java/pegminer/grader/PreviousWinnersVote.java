package pegminer.grader;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * How a block's verified proof of work divides among the lists of previous winners that it names.
 */
final class PreviousWinnersVote {
  private static final Pattern SHORT_HASH = Pattern.compile("([0-9a-f]{16})?");

  /** No record weighs more than the one at this place: a single find says little but luck. */
  private static final int HEAVIEST_PLACE = 5;

  private final Map<List<String>, Double> work = new HashMap<>();

  /** Counts the strongest 50 of {@code proven}. */
  PreviousWinnersVote(Stream<PriceRecord> proven) {
    List<PriceRecord> voters = proven.sorted(TopRecords.FIRST).limit(TopRecords.MOST).toList();
    for (PriceRecord voter : voters) {
      double most = hashes(voters.get(Math.min(HEAVIEST_PLACE, voters.size()) - 1));
      work.merge(voter.opr().previousWinners(), Math.min(most, hashes(voter)), Double::sum);
    }
  }

  /** Whether the winners that a record names could be any block's. */
  static boolean admits(PriceRecord record, OprVersion version) {
    List<String> named = record.opr().previousWinners();
    return !named.isEmpty()
        && new BlockRules(record.opr().height(), version, named).takesThisManyWinners()
        && named.stream().allMatch(SHORT_HASH.asMatchPredicate());
  }

  boolean isEmpty() {
    return work.isEmpty();
  }

  /** The winners that more than half of the work names. */
  Optional<List<String>> majority() {
    return work.keySet().stream().filter(winners -> share(winners) > 0.5).findFirst();
  }

  boolean isAgainst(List<String> winners) {
    return !isEmpty() && share(winners) < 0.5;
  }

  private double share(List<String> winners) {
    return work.getOrDefault(winners, 0.0) / work.values().stream().mapToDouble(w -> w).sum();
  }

  private static double hashes(PriceRecord record) {
    return new NetworkEffort(1, record.difficulty()).hashes();
  }
}
