package pegminer.grader.staking;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pegminer.grader.OprVersion;
import pegminer.grader.RawRecord;
import pegminer.grader.ranking.Elimination;

/**
 * One block's staking records, graded as pegnetd does.
 *
 * @param valid in block order
 * @param graded the first valid record of each payee, winners first; in block order and ungraded if
 *     they are too few
 */
public record StakingBlock(StakingRules rules, List<StakingRecord> valid, List<Placed> graded) {
  public static final int WINNERS = 25;

  /** Only this many compete: the first in the block. */
  public static final int COMPETING = 50;

  /** Base units of PEG for each winner. */
  public static final long PAYOUT = 180 * OprVersion.UNITS;

  private static final Elimination.Method METHOD = new Elimination.Method(true, 1, WINNERS);

  /** A record, its distance from the averages, and its pay in base units of PEG. */
  public record Placed(StakingRecord record, double grade, long payout) {}

  /** {@code entries} are those of eligible stakers, in block order. */
  public static StakingBlock grade(StakingRules rules, List<RawRecord> entries) {
    List<StakingRecord> valid = entries.stream().flatMap(entry -> ifValid(rules, entry)).toList();
    List<StakingRecord> distinct =
        List.copyOf(
            valid.stream()
                .collect(
                    Collectors.toMap(
                        StakingRecord::payee,
                        record -> record,
                        (first, _) -> first,
                        LinkedHashMap::new))
                .values());
    int competing = distinct.size() < WINNERS ? 0 : Math.min(distinct.size(), COMPETING);

    List<Placed> graded = new ArrayList<>();
    for (Elimination.Ranked<StakingRecord> ranked :
        Elimination.rank(
            distinct.subList(0, competing), StakingBlock::dollars, (_, _) -> 0, METHOD)) {
      graded.add(new Placed(ranked.record(), ranked.grade(), graded.size() < WINNERS ? PAYOUT : 0));
    }
    distinct.stream().skip(competing).forEach(record -> graded.add(new Placed(record, 0, 0)));
    return new StakingBlock(rules, valid, List.copyOf(graded));
  }

  /** Best first; 25 or none. */
  public List<StakingRecord> winners() {
    return graded.stream().filter(placed -> placed.payout() > 0).map(Placed::record).toList();
  }

  private static Stream<StakingRecord> ifValid(StakingRules rules, RawRecord entry) {
    try {
      return Stream.of(rules.validate(entry));
    } catch (InvalidStakeException _) {
      return Stream.empty();
    }
  }

  private static double[] dollars(StakingRecord record) {
    return IntStream.range(0, record.prices().size())
        .mapToDouble(record.prices()::dollars)
        .toArray();
  }
}
