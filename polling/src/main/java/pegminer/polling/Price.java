package pegminer.polling;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Optional;

/**
 * US dollars for one unit of an asset: above zero, to eight places, and within a record's range.
 */
public final class Price {
  private static final int PLACES = 8;
  private static final BigDecimal SMALLEST_ROUNDING_UP = new BigDecimal("0.000000005");
  private static final BigDecimal LARGEST = BigDecimal.valueOf(Long.MAX_VALUE, PLACES);

  private final BigDecimal dollars;

  private Price(BigDecimal dollars) {
    this.dollars = dollars.setScale(PLACES, RoundingMode.HALF_UP);
  }

  /** Empty if a record cannot hold the value. */
  public static Optional<Price> of(BigDecimal dollars) {
    // Compared before rounding, which would take for ever on an exponent such as 1e999999999.
    return dollars.compareTo(SMALLEST_ROUNDING_UP) >= 0 && dollars.compareTo(LARGEST) <= 0
        ? Optional.of(new Price(dollars))
        : Optional.empty();
  }

  public BigDecimal dollars() {
    return dollars;
  }

  /** How far this is above {@code reference}, as a share of it; negative if below. */
  public double deviationFrom(double reference) {
    return dollars.doubleValue() / reference - 1;
  }

  @Override
  public String toString() {
    return dollars.stripTrailingZeros().toPlainString();
  }
}
