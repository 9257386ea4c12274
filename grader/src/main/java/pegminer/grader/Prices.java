package pegminer.grader;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A record's prices in US dollars, in its version's order of assets. Version 1 publishes doubles
 * and later ones whole units of 10^-8, and neither converts to the other without loss.
 */
public final class Prices {
  private final double[] dollars;
  private final long[] units;

  private Prices(double[] dollars, long[] units) {
    this.dollars = dollars;
    this.units = units;
  }

  /**
   * Rounds each price to eight decimal places.
   *
   * @throws ArithmeticException if a price is negative or too large for a record
   */
  public static Prices of(List<BigDecimal> dollars) {
    return ofUnits(dollars.stream().mapToLong(Prices::toUnits).toArray());
  }

  static Prices ofUnits(long[] units) {
    double[] dollars = new double[units.length];
    Arrays.setAll(dollars, i -> Unsigned.toDouble(units[i]) / OprVersion.UNITS);
    return new Prices(dollars, units);
  }

  static Prices ofDollars(double[] dollars) {
    long[] units = new long[dollars.length];
    Arrays.setAll(units, i -> Math.round(dollars[i] * OprVersion.UNITS));
    return new Prices(dollars, units);
  }

  public int size() {
    return dollars.length;
  }

  /** The price as grading sees it. */
  public double dollars(int asset) {
    return dollars[asset];
  }

  /** The price as the ledger sees it, in 10^-8 dollars. It is unsigned. */
  public long units(int asset) {
    return units[asset];
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Prices that
        && Arrays.equals(dollars, that.dollars)
        && Arrays.equals(units, that.units);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(dollars);
  }

  @Override
  public String toString() {
    return Arrays.toString(dollars);
  }

  private static long toUnits(BigDecimal dollars) {
    if (dollars.signum() < 0) {
      throw new ArithmeticException("a price cannot be negative");
    }
    return dollars.setScale(8, RoundingMode.HALF_UP).unscaledValue().longValueExact();
  }
}
