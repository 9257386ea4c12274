package pegminer.app.report;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pegminer.grader.Difficulty;
import pegminer.miner.money.TokenAmount;

/** One miner's results over a range of blocks. */
public final class Performance {
  /** Only this many records of a block are placed. */
  public static final int PLACES = 50;

  private final Places byDifficulty = new Places();
  private final Places byGrade = new Places();
  private long submissions;
  private long won;
  private TokenAmount reward = TokenAmount.NO_PEG;

  /** How often each place was reached. */
  public static final class Places {
    private final long[] counts = new long[PLACES + 1];

    public long count() {
      return within(PLACES);
    }

    public long sum() {
      return IntStream.rangeClosed(1, PLACES).mapToLong(place -> place * counts[place]).sum();
    }

    /** Records at this place or better. */
    public long within(int place) {
      return Arrays.stream(counts, 1, place + 1).sum();
    }

    public Optional<BigDecimal> mean() {
      return count() == 0
          ? Optional.empty()
          : Optional.of(
              BigDecimal.valueOf(sum())
                  .divide(BigDecimal.valueOf(count()), 2, RoundingMode.HALF_EVEN));
    }
  }

  void add(StoredRecord stored) {
    submissions++;
    won += stored.payout().isZero() ? 0 : 1;
    reward = reward.plus(stored.payout());
    if (stored.place().isPresent()) {
      // Among the verified alone: anyone can claim a higher difficulty.
      Difficulty own = stored.record().difficulty();
      Stream<Difficulty> all = stored.block().graded().stream().map(p -> p.record().difficulty());
      byDifficulty.counts[1 + (int) all.filter(other -> other.compareTo(own) > 0).count()]++;
      byGrade.counts[stored.place().get()]++;
    }
  }

  public long submissions() {
    return submissions;
  }

  public long won() {
    return won;
  }

  public TokenAmount reward() {
    return reward;
  }

  public Places byDifficulty() {
    return byDifficulty;
  }

  public Places byGrade() {
    return byGrade;
  }
}
