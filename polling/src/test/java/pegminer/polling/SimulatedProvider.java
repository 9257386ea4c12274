package pegminer.polling;

import static pegminer.polling.SimulatedMarket.BLOCKS_A_DAY;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import pegminer.polling.provider.Provider;
import pegminer.polling.provider.Provider.Cadence;

/** A default provider's quotes of a {@link SimulatedMarket}, honest or not. */
final class SimulatedProvider {
  private static final int HOUR_OF_DAILY_RATES = 16;

  final StubSource source;
  private final Map<String, double[]> honest = new HashMap<>();
  private final Map<String, int[]> lastUpdate = new HashMap<>();

  /** What a source does wrong, under timestamps that look right. */
  enum Failure {
    DOWN(0),
    FROZEN(1),
    DELAYED(1),
    HALF_PERCENT_HIGH(1.005),
    ONE_PERCENT_LOW(0.989),
    UNDER_TWO_PERCENT_HIGH(1.016),
    FIVE_PERCENT_HIGH(1.05),
    HALVED(0.5),
    TEN_THOUSAND_TIMES(10_000);

    final double factor;

    Failure(double factor) {
      this.factor = factor;
    }
  }

  /**
   * Live quotes are off by 0.1% for coins and 0.03% otherwise, daily ones by 0.3%, each one sigma.
   */
  SimulatedProvider(String name, SimulatedMarket market, int blocks, SplittableRandom random) {
    Provider provider = Mock.provider(name);
    source = new StubSource(name, provider.identifiers().keySet());
    source.cadence = provider.cadence();
    source.quota = provider.quota(false);
    source.calendar = provider::calendar;
    for (String asset : source.assets()) {
      double noise = !isLive() ? 0.003 : SimulatedMarket.isCoin(asset) ? 0.001 : 0.0003;
      int[] updated = new int[blocks];
      double[] quotes = new double[blocks];
      for (int block = 0; block < blocks; block++) {
        boolean renewed =
            block == 0
                || (SimulatedMarket.isOpen(asset, block)
                    && (isLive() || block % BLOCKS_A_DAY == HOUR_OF_DAILY_RATES * 6));
        updated[block] = renewed ? block : updated[block - 1];
        quotes[block] =
            renewed
                ? market.price(asset, block) * (1 + noise * random.nextGaussian())
                : quotes[block - 1];
      }
      honest.put(asset, quotes);
      lastUpdate.put(asset, updated);
    }
  }

  boolean isLive() {
    return source.cadence == Cadence.LIVE;
  }

  void quoteHonestly(int block) {
    for (String asset : source.assets()) {
      source.dollars.put(asset, honest.get(asset)[block]);
      Instant time = SimulatedMarket.timeOf(lastUpdate.get(asset)[block]);
      if (!List.of("coinbase", "kraken").contains(source.name())) {
        source.dated.put(asset, isLive() ? time : time.truncatedTo(ChronoUnit.DAYS));
      }
    }
  }

  /** A delay is an hour for a live source, and a day for a daily one. */
  void spoil(String asset, Failure failure, int since, int block) {
    int shown =
        switch (failure) {
          case FROZEN -> since;
          case DELAYED -> block - (isLive() ? 6 : BLOCKS_A_DAY);
          default -> block;
        };
    source.dollars.compute(
        asset,
        (_, _) -> failure == Failure.DOWN ? null : honest.get(asset)[shown] * failure.factor);
  }
}
