package pegminer.miner.money;

import pegminer.text.Amounts;

/** FCT, which buys credits, in its base units. */
public record Factoshis(long count) {
  public static final Factoshis NONE = new Factoshis(0);

  public Factoshis plus(Factoshis other) {
    return new Factoshis(Math.addExact(count, other.count));
  }

  public boolean covers(Factoshis cost) {
    return count >= cost.count;
  }

  /** In FCT, without the unit. */
  public String decimal() {
    return Amounts.format(count);
  }

  @Override
  public String toString() {
    return decimal() + " FCT";
  }
}
