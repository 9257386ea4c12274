package pegminer.miner.money;

import pegminer.text.Figures;

/** Entry credits, which pay for entries. */
public record Credits(long count) {
  public static final Credits NONE = new Credits(0);
  public static final Credits ONE = new Credits(1);

  public Credits plus(Credits other) {
    return new Credits(Math.addExact(count, other.count));
  }

  public Credits minus(Credits other) {
    return new Credits(Math.subtractExact(count, other.count));
  }

  public boolean covers(Credits cost) {
    return count >= cost.count;
  }

  @Override
  public String toString() {
    return Figures.count(count, "credit");
  }
}
