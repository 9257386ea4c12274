package pegminer.text;

import java.math.BigDecimal;
import java.math.BigInteger;

/** Exact decimal amounts, kept as base units: 10^8 to the FCT, the token or the dollar. */
public final class Amounts {
  private static final int PLACES = 8;

  private Amounts() {}

  /** Refuses with an {@link IllegalArgumentException} such as "must be ...". */
  public static long parse(String text) {
    if (text.matches("[\\d.]*[,' _][\\d.,' _]*|(\\d*\\.){2,}\\d*")) {
      throw new IllegalArgumentException(
          "has a separator that could mean thousands or decimals; write it as in 1234.5");
    }
    if (!text.matches("\\d{1,20}(\\.\\d{1,100})?|\\.\\d{1,100}")) {
      throw new IllegalArgumentException("must be a plain decimal number, as in 1234.5");
    }
    BigDecimal amount = new BigDecimal(text);
    if (amount.scale() > PLACES) {
      throw new IllegalArgumentException("has more than " + PLACES + " decimal places");
    }
    BigInteger units = amount.movePointRight(PLACES).toBigIntegerExact();
    if (units.signum() == 0 || units.bitLength() >= Long.SIZE) {
      throw new IllegalArgumentException("must be above 0 and at most " + format(Long.MAX_VALUE));
    }
    return units.longValue();
  }

  /** In the form that {@link #parse} takes. */
  public static String format(long units) {
    return format(BigInteger.valueOf(units));
  }

  public static String format(BigInteger units) {
    return new BigDecimal(units, PLACES).stripTrailingZeros().toPlainString();
  }
}
