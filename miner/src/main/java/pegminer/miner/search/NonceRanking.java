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
  private Difficulty givenFloor;
  private long floor;

  public NonceRanking(int keep, Difficulty floor) {
    if (keep < 1) {
      throw new IllegalArgumentException("a ranking keeps at least 1 find, not " + keep);
    }
    this.keep = keep;
    this.givenFloor = floor;
    this.floor = floor.bits();
  }

  /** Whether a find of this difficulty could place. Allocates nothing, so it suits every hash. */
  public boolean admits(long difficulty) {
    return Long.compareUnsigned(difficulty, floor) >= 0;
  }

  /** The floor that it was given or, once the ranking is full, its lowest difficulty. */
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
    updateFloor();
  }

  /** Highest difficulty first. */
  public List<Find> best() {
    return List.copyOf(bestFirst);
  }

  /** Hands over up to this many of the best, which makes room for others. */
  public List<Find> take(int most) {
    List<Find> taken = bestFirst.stream().limit(most).toList();
    taken.forEach(bestFirst::remove);
    updateFloor();
    return taken;
  }

  /** Drops the finds below it. */
  public void setFloor(Difficulty newFloor) {
    givenFloor = newFloor;
    bestFirst.removeIf(find -> find.difficulty().compareTo(newFloor) < 0);
    updateFloor();
  }

  private void updateFloor() {
    floor = (bestFirst.size() == keep ? bestFirst.getLast().difficulty() : givenFloor).bits();
  }
}
