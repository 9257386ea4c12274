package pegminer.app.mining;

import java.util.List;
import java.util.stream.Collectors;
import pegminer.miner.opr.PriceReview;
import pegminer.miner.round.PriceLoss;
import pegminer.polling.Candidate;
import pegminer.text.Figures;

/** Says which prices lose blocks, and which settings would change them. */
public final class PriceLossText {
  private static final int MOST_NAMED = 5;

  private PriceLossText() {}

  public static String of(PriceLoss loss) {
    return Figures.count(loss.blocks(), "block")
        + " running were lost on price"
        + (loss.limited() ? ", so only one record a block is paid for (miner.limit_losses)" : "")
        + ": "
        + cures(loss.misses());
  }

  public static String cures(List<PriceReview.Comparison> misses) {
    int unnamed = misses.size() - MOST_NAMED;
    return misses.stream()
            .limit(MOST_NAMED)
            .map(
                miss ->
                    miss(miss)
                        + " from "
                        + miss.ours().source()
                        + (isFixed(miss) ? " (correct " : " (add a source to ")
                        + setting(miss)
                        + ")")
            .collect(Collectors.joining("; "))
        + (unnamed > 0 ? "; and " + unnamed + " more" : "");
  }

  static String miss(PriceReview.Comparison miss) {
    return miss.asset()
        + " "
        + Figures.percent(Math.abs(miss.deviation()))
        + (miss.deviation() > 0 ? " high" : " low");
  }

  static String setting(PriceReview.Comparison miss) {
    return (isFixed(miss) ? "prices.fixed." : "prices.order_for.") + miss.asset();
  }

  private static boolean isFixed(PriceReview.Comparison miss) {
    return miss.ours().source().equals(Candidate.FIXED);
  }
}
