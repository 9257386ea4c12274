package pegminer.grader.ranking;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Orders records by how well their prices agree: each round grades the remaining ones against their
 * own averages and drops the worst. The order of every floating-point operation is consensus.
 */
public final class Elimination {
  private static final double BAND = 0.01;

  /**
   * How a version eliminates.
   *
   * @param lastRound how many records the last round has
   * @param bandFrom the fewest records with which a round forgives 1%
   */
  public record Method(boolean trimmed, int lastRound, int bandFrom) {}

  /** A record, and its grade in the last round that it was in. */
  public record Ranked<R>(R record, double grade) {}

  private static final class Contender<R> {
    final R record;
    final double[] prices;
    double grade;

    Contender(R record, double[] prices) {
      this.record = record;
      this.prices = prices;
    }
  }

  private Elimination() {}

  /** Best first. Records that {@code tieBreak} does not tell apart keep their order. */
  public static <R> List<Ranked<R>> rank(
      List<R> records, Function<R, double[]> dollars, Comparator<R> tieBreak, Method method) {
    List<Contender<R>> contenders =
        records.stream()
            .map(record -> new Contender<>(record, dollars.apply(record)))
            .collect(Collectors.toCollection(ArrayList::new));
    Comparator<Contender<R>> bestFirst =
        Comparator.<Contender<R>>comparingDouble(contender -> contender.grade)
            .thenComparing(contender -> contender.record, tieBreak);
    for (int count = contenders.size(); count >= method.lastRound(); count--) {
      List<Contender<R>> remaining = contenders.subList(0, count);
      gradeRound(remaining, method);
      remaining.sort(bestFirst);
    }
    return contenders.stream()
        .map(contender -> new Ranked<>(contender.record, contender.grade))
        .toList();
  }

  private static <R> void gradeRound(List<Contender<R>> remaining, Method method) {
    double[][] rows =
        remaining.stream().map(contender -> contender.prices).toArray(double[][]::new);
    double[] averages = new double[rows[0].length];
    double[] column = new double[rows.length];
    for (int asset = 0; asset < averages.length; asset++) {
      for (int i = 0; i < rows.length; i++) {
        column[i] = rows[i][asset];
      }
      averages[asset] = method.trimmed() ? trimmedMean(column) : mean(column);
    }
    double band = rows.length >= method.bandFrom() ? BAND : 0;
    for (Contender<R> contender : remaining) {
      contender.grade = grade(contender.prices, averages, band);
    }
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

  private static double grade(double[] prices, double[] averages, double band) {
    double grade = 0;
    for (int asset = 0; asset < averages.length; asset++) {
      double average = averages[asset];
      if (average > 0) {
        double distance = Math.abs((prices[asset] - average) / average);
        double excess = distance <= band ? 0 : distance - band;
        grade += excess * excess * excess * excess;
      }
    }
    return grade;
  }
}
