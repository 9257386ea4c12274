package pegminer.app.mining;

import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pegminer.miner.round.BlockResult;
import pegminer.miner.round.PriceLoss;
import pegminer.polling.Selection;

/** Tells the operator of trouble with sources when it starts, and of every price that missed. */
final class PriceLog {
  private static final Logger log = LoggerFactory.getLogger(PriceLog.class);

  private final UnaryOperator<String> advice;
  private Selection told = Selection.EMPTY;
  private boolean limited;

  PriceLog(UnaryOperator<String> advice) {
    this.advice = advice;
  }

  void onHashing(Selection prices, Optional<PriceLoss> loss) {
    onPriceLoss(loss);
    prices.warningsSince(told).forEach(warning -> log.warn("prices: {}", warning));
    prices.restoredSince(told).forEach(line -> log.info("prices: {}", line));
    if (prices.warnings().isEmpty() && !told.warnings().isEmpty()) {
      log.info("prices: all sources are sound again");
    }
    told = prices;
  }

  void onGraded(BlockResult result) {
    Map<String, String> bySource =
        result.priceReview().misses().stream()
            .collect(
                Collectors.groupingBy(
                    miss -> miss.ours().source(),
                    TreeMap::new,
                    Collectors.mapping(PriceLossText::miss, Collectors.joining(", "))));
    bySource.forEach(
        (source, misses) ->
            log.warn(
                "block {}: prices from {} were outside the 1% band: {}",
                result.mined().height(), source, misses));
  }

  private void onPriceLoss(Optional<PriceLoss> loss) {
    loss.ifPresent(present -> log.warn("{}", advice.apply(PriceLossText.of(present))));
    boolean nowLimited = loss.filter(PriceLoss::limited).isPresent();
    if (limited && !nowLimited) {
      log.info("paying for all records again");
    }
    limited = nowLimited;
  }
}
