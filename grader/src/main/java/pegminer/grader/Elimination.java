package pegminer.grader;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import pegminer.grader.GradedBlock.Placed;

/**
 * Orders records by how well their prices agree: each round grades the remaining ones against their
 * own averages and drops the worst. The order of every floating-point operation is consensus.
 */
final class Elimination {
  private static final double BAND = 0.01;
  private static final Comparator<Contender> BEST_FIRST =
      Comparator.<Contender>comparingDouble(contender -> contender.grade)
          .thenComparing(contender -> contender.record.difficulty(), Comparator.reverseOrder());

  private final OprVersion version;
  private final Contender[] contenders;

  private static final class Contender {
    final PriceRecord record;
    final Prices prices;
    double grade;

    Contender(PriceRecord record) {
      this.record = record;
      this.prices = record.opr().prices();
    }
  }

  private Elimination(OprVersion version, List<PriceRecord> records) {
    this.version = version;
    this.contenders = records.stream().map(Contender::new).toArray(Contender[]::new);
  }

  /** Ranks {@code records}, which come in descending order of difficulty. */
  static List<Placed> rank(OprVersion version, List<PriceRecord> records) {
    return new Elimination(version, records).run();
  }

  private List<Placed> run() {
    int lastRound = version == OprVersion.V1 ? version.winners() : 1;
    for (int remaining = contenders.length; remaining >= lastRound; remaining--) {
      round(remaining);
    }
    return IntStream.range(0, contenders.length)
        .mapToObj(i -> new Placed(contenders[i].record, contenders[i].grade, version.payout(i)))
        .toList();
  }

  private void round(int remaining) {
    double band = version != OprVersion.V1 && remaining >= version.winners() ? BAND : 0;
    double[] averages = new double[version.assets().size()];
    double[] column = new double[remaining];
    for (int asset = 0; asset < averages.length; asset++) {
      for (int i = 0; i < remaining; i++) {
        column[i] = contenders[i].prices.dollars(asset);
      }
      averages[asset] =
          switch (version) {
            case V1, V2, V3, V4 -> mean(column);
            case V5 -> trimmedMean(column);
          };
    }
    for (int i = 0; i < remaining; i++) {
      contenders[i].grade = grade(contenders[i].prices, averages, band);
    }
    Arrays.sort(contenders, 0, remaining, BEST_FIRST);
  }

  // Plain loops throughout: a stream's sum is compensated, and so gives other bits.
  private static double mean(double[] prices) {
    double sum = 0;
    for (double price : prices) {
      sum += Math.abs(price);
    }
    return sum / prices.length;
  }

  private static double trimmedMean(double[] prices) {
    Arrays.sort(prices);
    if (prices.length <= 3) {
      return prices[prices.length / 2];
    }
    int trim = prices.length / 10 + 1;
    double sum = 0;
    for (int i = trim; i < prices.length - trim; i++) {
      sum += prices[i];
    }
    return sum / (prices.length - 2 * trim);
  }

  private static double grade(Prices prices, double[] averages, double band) {
    double grade = 0;
    for (int asset = 0; asset < averages.length; asset++) {
      double average = averages[asset];
      if (average > 0) {
        double distance = Math.abs((prices.dollars(asset) - average) / average);
        double excess = distance <= band ? 0 : distance - band;
        grade += excess * excess * excess * excess;
      }
    }
    return grade;
  }
}
