package pegminer.miner.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import okio.ByteString;
import pegminer.grader.Difficulty;

class NonceRankingTest {
  @Property(seed = "1", tries = 300)
  void mergedRankingsHoldTheBestOfAllAboveTheFloor(
      @ForAll List<Long> difficulties,
      @ForAll long floor,
      @ForAll @IntRange(min = 1, max = 10) int keep) {
    List<NonceRanking> halves =
        List.of(
            new NonceRanking(keep, new Difficulty(floor)),
            new NonceRanking(keep, new Difficulty(floor)));
    for (int i = 0; i < difficulties.size(); i++) {
      halves.get(i % 2).offer(find("nonce " + i, difficulties.get(i)));
    }
    halves.getLast().best().forEach(halves.getFirst()::offer);

    assertThat(halves.getFirst().best())
        .map(find -> find.difficulty().bits())
        .isEqualTo(
            difficulties.stream()
                .filter(d -> Long.compareUnsigned(d, floor) >= 0)
                .sorted((a, b) -> Long.compareUnsigned(b, a))
                .limit(keep)
                .toList());
  }

  @Example
  void theFloorRisesOnceFullAndTheTopBitIsHigh() {
    NonceRanking ranking = new NonceRanking(2, new Difficulty(5));
    ranking.offer(find("a", Long.MIN_VALUE));
    ranking.offer(find("a", Long.MIN_VALUE));
    assertThat(ranking.floor()).isEqualTo(new Difficulty(5));
    ranking.offer(find("b", -1));
    assertThat(ranking.floor()).isEqualTo(new Difficulty(Long.MIN_VALUE));
    assertThat(ranking.admits(Long.MAX_VALUE)).isFalse();
  }

  @Example
  void takingTheBestMakesRoomAndANewFloorDropsWhatIsBelowIt() {
    NonceRanking ranking = new NonceRanking(3, new Difficulty(5));
    List.of(find("a", 10), find("b", 30), find("c", 20)).forEach(ranking::offer);
    assertThat(ranking.take(1)).containsExactly(find("b", 30));
    assertThat(ranking.floor()).isEqualTo(new Difficulty(5));

    ranking.setFloor(new Difficulty(15));
    ranking.offer(find("d", 14));
    assertThat(ranking.take(3)).containsExactly(find("c", 20));
  }

  private static Find find(String nonce, long difficulty) {
    return new Find(ByteString.encodeUtf8(nonce), new Difficulty(difficulty));
  }
}
