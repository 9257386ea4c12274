package pegminer.devnet;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.InstantSource;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import pegminer.grader.OprVersion;
import pegminer.grader.Prices;

/** Made-up prices of a plausible size, which drift slowly. They say nothing of any real market. */
final class SyntheticPrices {
  static final Map<String, BigDecimal> FIXED =
      Map.of("PEG", new BigDecimal("0.002"), "FCT", new BigDecimal("1.5"));

  private static final Map<String, Double> CENTRES =
      table(
          """
          EUR 1.1  JPY 0.007  GBP 1.3  CAD 0.7  CHF 1.2  INR 0.012  SGD 0.75  CNY 0.14  HKD 0.13
          KRW 0.0007  BRL 0.2  PHP 0.018  MXN 0.05  AUD 0.65  NZD 0.6  SEK 0.1  NOK 0.09  RUB 0.011
          ZAR 0.055  TRY 0.025  AED 0.27  ARS 0.001  TWD 0.03  RWF 0.0008  KES 0.008  UGX 0.0003
          TZS 0.0004  BIF 0.00035  ETB 0.0075  NGN 0.00065  XAU 3000  XAG 35
          XBT 60000  ETH 2500  LTC 80  RVN 0.02  XBC 400  BNB 600  XLM 0.25  ADA 0.5  XMR 200
          DASH 30  ZEC 45  DCR 15  EOS 0.55  LINK 14  ATOM 5  BAT 0.16  XTZ 0.8  HBAR 0.15  NEO 7
          CRO 0.1  ETC 20  ONT 0.17  DOGE 0.12  VET 0.024  HT 0.4  ALGO 0.19  DGB 0.009
          """);

  /** Well inside grading's 1% band. */
  private static final double NOISE = 0.003;

  private static final double SWING = 0.02;
  private static final double PERIOD_SECONDS = 24 * 60 * 60;

  private final InstantSource clock;

  SyntheticPrices(InstantSource clock) {
    this.clock = clock;
  }

  /** The assets that providers quote. */
  Set<String> traded() {
    return CENTRES.keySet();
  }

  Instant now() {
    return clock.instant().truncatedTo(ChronoUnit.SECONDS);
  }

  double dollars(String asset) {
    Double centre = CENTRES.get(asset);
    if (centre == null) {
      return FIXED.getOrDefault(asset, BigDecimal.ONE).doubleValue();
    }
    double angle =
        2 * Math.PI * (double) now().getEpochSecond() / PERIOD_SECONDS + asset.hashCode();
    return centre * (1 + SWING * Math.sin(angle));
  }

  /** Every asset's price, each traded one a little off. */
  Prices asARivalHasThem(SplittableRandom random) {
    return Prices.of(
        OprVersion.V5.assets().stream()
            .map(
                asset ->
                    BigDecimal.valueOf(
                        dollars(asset)
                            * (traded().contains(asset)
                                ? 1 + random.nextDouble(-NOISE, NOISE)
                                : 1)))
            .toList());
  }

  private static Map<String, Double> table(String text) {
    String[] words = text.strip().split("\\s+", -1);
    Map<String, Double> table = new LinkedHashMap<>();
    for (int i = 0; i < words.length; i += 2) {
      table.put(words[i], Double.valueOf(words[i + 1]));
    }
    return table;
  }
}
