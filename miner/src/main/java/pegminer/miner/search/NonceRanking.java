package pegminer.miner.search;

import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import pegminer.grader.Difficulty;

/** The best few finds at or above a floor. For one thread at a time. */
public final class NonceRanking {
  private final NavigableSet<Find> bestFirst =
      new TreeSet<>(Comparator.comparing(Find::difficulty).reversed().thenComparing(Find::nonce));
  private final int keep;
  private long floor;

  public NonceRanking(int keep, Difficulty floor) {
    if (keep < 1) {
      throw new IllegalArgumentException("a ranking keeps at least 1 find, not " + keep);
    }
    this.keep = keep;
    this.floor = floor.bits();
  }

  /** Whether a find of this difficulty could place. Allocates nothing, so it suits every hash. */
  public boolean admits(long difficulty) {
    return Long.compareUnsigned(difficulty, floor) >= 0;
  }

  /** The floor given at first or, once the ranking is full, its lowest difficulty. */
  public Difficulty floor() {
    return new Difficulty(floor);
  }

  /** Keeps the find if it places. The same find twice counts once. */
  public void offer(Find find) {
    if (!admits(find.difficulty().bits())) {
      return;
    }
    bestFirst.add(find);
    if (bestFirst.size() > keep) {
      bestFirst.removeLast();
    }
    if (bestFirst.size() == keep) {
      floor = bestFirst.getLast().difficulty().bits();
    }
  }

  /** Highest difficulty first. */
  public List<Find> best() {
    return List.copyOf(bestFirst);
  }
}
