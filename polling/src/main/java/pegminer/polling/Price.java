package pegminer.polling;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * US dollars for one unit of an asset: above zero, to eight places, and within a record's range.
 */
public final class Price {
  /** How far from the consensus grading lets a price be, as a share. */
  public static final double BAND = 0.01;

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

  @JsonCreator
  static Price parse(String dollars) {
    return of(new BigDecimal(dollars)).orElseThrow();
  }

  public BigDecimal dollars() {
    return dollars;
  }

  /** How far this is above {@code reference}, as a share of it; negative if below. */
  public double deviationFrom(double reference) {
    return dollars.doubleValue() / reference - 1;
  }

  /** How far the higher of the two is above the lower, as a share of the lower. */
  double distanceFrom(double other) {
    double ours = dollars.doubleValue();
    return Math.max(ours, other) / Math.min(ours, other) - 1;
  }

  double distanceFrom(Price other) {
    return distanceFrom(other.dollars.doubleValue());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Price price && dollars.compareTo(price.dollars) == 0;
  }

  @Override
  public int hashCode() {
    return dollars.hashCode();
  }

  @JsonValue
  @Override
  public String toString() {
    return dollars.stripTrailingZeros().toPlainString();
  }
}
