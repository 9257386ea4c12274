package pegminer.polling;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** True prices, a block at a time: a random walk with weekends and crashes. */
final class SimulatedMarket {
  static final Duration BLOCK = Duration.ofMinutes(10);
  static final int BLOCKS_A_DAY = 144;

  /** A Thursday. */
  private static final Instant START = Instant.parse("2026-10-15T00:00:00Z");

  private static final Set<String> PEGGED = Set.of("AED", "HKD");
  private static final List<String> METALS =
      List.copyOf(Mock.provider("goldapi").identifiers().keySet());
  private static final List<String> COINS =
      List.copyOf(Mock.provider("coingecko").identifiers().keySet());
  private static final List<String> MONEY =
      List.copyOf(Mock.provider("fawazahmed0").identifiers().keySet());
  static final List<String> ASSETS = Stream.concat(COINS.stream(), MONEY.stream()).toList();

  private final Map<String, double[]> prices = new HashMap<>();
  private final Map<Integer, Set<String>> crashes = new HashMap<>();

  /** Each day all coins crash together by 10 to 30%, and one currency or metal by 3 to 15%. */
  SimulatedMarket(int days, SplittableRandom random) {
    for (int day = 0; day < days; day++) {
      crashes
          .computeIfAbsent(day * BLOCKS_A_DAY + random.nextInt(BLOCKS_A_DAY), _ -> new HashSet<>())
          .addAll(COINS);
      int block = day * BLOCKS_A_DAY + random.nextInt(BLOCKS_A_DAY);
      String asset = MONEY.get(random.nextInt(MONEY.size()));
      if (isOpen(asset, block)) {
        crashes.computeIfAbsent(block, _ -> new HashSet<>()).add(asset);
      }
    }
    for (String asset : ASSETS) {
      double[] path = new double[days * BLOCKS_A_DAY];
      path[0] = 100;
      for (int block = 1; block < path.length; block++) {
        // A weekend's news counts for half a day's, and arrives at once.
        double steps =
            !isOpen(asset, block) ? 0 : isOpen(asset, block - 1) ? 1 : BLOCKS_A_DAY / 2.0;
        double move =
            dailyVolatility(asset) * Math.sqrt(steps / BLOCKS_A_DAY) * random.nextGaussian();
        double crash =
            isCoin(asset) ? random.nextDouble(0.10, 0.30) : random.nextDouble(0.03, 0.15);
        path[block] = path[block - 1] * Math.exp(move) * (crashes(asset, block) ? 1 - crash : 1);
      }
      prices.put(asset, path);
    }
  }

  static Instant timeOf(int block) {
    return START.plus(BLOCK.multipliedBy(block));
  }

  static boolean isCoin(String asset) {
    return COINS.contains(asset);
  }

  /** Currencies and metals trade from Sunday 22:00 to Friday 21:00. */
  static boolean isOpen(String asset, int block) {
    int hourOfWeek = (3 * 24 + block / 6) % (7 * 24);
    return isCoin(asset) || hourOfWeek < 4 * 24 + 21 || hourOfWeek >= 6 * 24 + 22;
  }

  double price(String asset, int block) {
    return prices.get(asset)[block];
  }

  boolean crashes(String asset, int block) {
    return crashes.getOrDefault(block, Set.of()).contains(asset);
  }

  private static double dailyVolatility(String asset) {
    if (isCoin(asset)) {
      return 0.04;
    }
    return METALS.contains(asset) ? 0.012 : PEGGED.contains(asset) ? 0.0002 : 0.005;
  }
}
