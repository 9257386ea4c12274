package pegminer.miner.round;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import pegminer.factom.Hash;
import pegminer.grader.GradedBlock;
import pegminer.miner.money.TokenAmount;
import pegminer.miner.opr.PriceReview;

/** Our work on a block, beside how the block was graded. */
public record BlockResult(MinedBlock mined, GradedBlock graded) {
  /** How many of our records are in the block. */
  public long landed() {
    Set<Hash> ours = ours();
    return graded.entries().stream()
        .map(GradedBlock.Verdict::entryHash)
        .distinct()
        .filter(ours::contains)
        .count();
  }

  /** The places, counted from 1, of our records that won. */
  public List<Integer> winningPlaces() {
    Set<Hash> ours = ours();
    List<GradedBlock.Placed> ranked = graded.graded();
    return IntStream.range(0, ranked.size())
        .filter(
            i -> ranked.get(i).payout() > 0 && ours.contains(ranked.get(i).record().entryHash()))
        .mapToObj(i -> i + 1)
        .toList();
  }

  public TokenAmount reward() {
    return TokenAmount.peg(
        winningPlaces().stream().mapToLong(place -> graded.graded().get(place - 1).payout()).sum());
  }

  public PriceReview priceReview() {
    return PriceReview.of(mined.prices(), graded);
  }

  /** The prices that lost the block. Empty if a record won, or none landed. */
  public List<PriceReview.Comparison> losingPrices() {
    return landed() > 0 && winningPlaces().isEmpty() ? priceReview().misses() : List.of();
  }

  private Set<Hash> ours() {
    return mined.submitted().stream().map(s -> s.entry().hash()).collect(Collectors.toSet());
  }
}
