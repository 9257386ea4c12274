package pegminer.grader;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pegminer.grader.GradedBlock.Verdict;
import pegminer.grader.ranking.Elimination;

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
        graded.isEmpty() ? List.of() : rank(graded),
        highestClaims.stream().filter(record -> !graded.contains(record)).toList(),
        presumed,
        vote().isAgainst(rules.previousWinners()));
  }

  /** {@code records} come in descending order of difficulty. */
  private List<GradedBlock.Placed> rank(List<PriceRecord> records) {
    OprVersion version = rules.version();
    Elimination.Method method =
        switch (version) {
          case V1 -> new Elimination.Method(false, version.winners(), Integer.MAX_VALUE);
          case V2, V3, V4 -> new Elimination.Method(false, 1, version.winners());
          case V5 -> new Elimination.Method(true, 1, version.winners());
        };
    List<Elimination.Ranked<PriceRecord>> ranked =
        Elimination.rank(
            records,
            record ->
                IntStream.range(0, version.assets().size())
                    .mapToDouble(record.opr().prices()::dollars)
                    .toArray(),
            TopRecords.FIRST,
            method);
    return IntStream.range(0, ranked.size())
        .mapToObj(
            i ->
                new GradedBlock.Placed(
                    ranked.get(i).record(), ranked.get(i).grade(), version.payout(i)))
        .toList();
  }
}
