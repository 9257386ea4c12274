package pegminer.app.text;

import java.util.List;
import pegminer.miner.money.TokenAmount;
import pegminer.text.Figures;

/** How a block's wins are told, for mining and for staking. */
public final class Winnings {
  private Winnings() {}

  /** Such as "won 2 of 3 records (places 1-2), +720 PEG". */
  public static String describe(List<Integer> places, int submitted, TokenAmount reward) {
    String won = "won " + places.size() + " of " + Figures.count(submitted, "record");
    return places.isEmpty()
        ? won
        : won
            + (places.size() == 1 ? " (place " : " (places ")
            + Figures.ranges(places)
            + "), +"
            + reward;
  }
}
