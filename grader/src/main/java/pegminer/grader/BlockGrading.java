package pegminer.grader;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import pegminer.grader.GradedBlock.Verdict;

/** One block being graded. Its entries may come in pieces, so that a flood never fills memory. */
final class BlockGrading {
  private static final int MOST_KEPT = 500;

  private final BlockRules rules;
  private final List<Verdict> verdicts = new ArrayList<>();
  private final TopRecords valid;

  /** Records that are wrong in nothing but the previous winners. */
  private final TopRecords dissenting;

  private List<PriceRecord> highestClaims = List.of();

  BlockGrading(BlockRules rules, UnaryOperator<List<PriceRecord>> truthful) {
    this.rules = rules;
    this.valid = new TopRecords(truthful);
    this.dissenting = new TopRecords(truthful);
  }

  /** Takes the next entries, in block order. */
  void add(List<RawRecord> entries) {
    List<PriceRecord> agreeing = new ArrayList<>();
    List<PriceRecord> disagreeing = new ArrayList<>();
    for (RawRecord entry : entries) {
      Optional<Refusal> refusal = Optional.empty();
      try {
        PriceRecord record = rules.validateButForWinners(entry);
        if (rules.agreesOnWinners(record)) {
          agreeing.add(record);
        } else {
          refusal = Optional.of(Refusal.PREVIOUS_WINNERS);
          disagreeing.add(record);
        }
      } catch (InvalidRecordException e) {
        refusal = Optional.of(e.refusal());
      }
      verdicts.add(new Verdict(entry.entryHash(), refusal));
    }
    valid.offer(agreeing);
    highestClaims =
        Stream.concat(highestClaims.stream(), agreeing.stream())
            .sorted(TopRecords.FIRST)
            .limit(MOST_KEPT)
            .toList();
    dissenting.offer(
        disagreeing.stream().filter(r -> PreviousWinnersVote.admits(r, rules.version())).toList());
  }

  PreviousWinnersVote vote() {
    return new PreviousWinnersVote(
        Stream.concat(valid.proven().stream(), dissenting.proven().stream()));
  }

  /** {@code presumed} says whether the rules' previous winners are. */
  GradedBlock finish(boolean presumed) {
    List<PriceRecord> graded =
        valid.proven().size() >= rules.version().winners() ? valid.proven() : List.of();
    return new GradedBlock(
        rules,
        verdicts,
        graded.isEmpty() ? List.of() : Elimination.rank(rules.version(), graded),
        highestClaims.stream().filter(record -> !graded.contains(record)).toList(),
        presumed,
        vote().isAgainst(rules.previousWinners()));
  }
}
