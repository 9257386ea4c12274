package pegminer.miner.round;

import java.util.List;
import pegminer.miner.opr.PriceReview;

/**
 * A run of blocks that were paid for and lost on price, with no cure at hand.
 *
 * @param misses the last of those blocks' prices that were outside the band, and still are
 * @param limited whether only one record a block is paid for
 */
public record PriceLoss(int blocks, List<PriceReview.Comparison> misses, boolean limited) {}
