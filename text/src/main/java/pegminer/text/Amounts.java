package pegminer.text;

import java.math.BigDecimal;
import java.math.BigInteger;

/** Exact decimal amounts, kept as base units: 10^8 to the FCT, the token or the dollar. */
public final class Amounts {
  private static final int PLACES = 8;

  private Amounts() {}

  /** Refuses with an {@link IllegalArgumentException} such as "must be ...". */
  public static long parse(String text) {
    BigInteger units = parse(text, PLACES);
    if (units.signum() == 0 || units.bitLength() >= Long.SIZE) {
      throw new IllegalArgumentException("must be above 0 and at most " + format(Long.MAX_VALUE));
    }
    return units.longValue();
  }

  /** For a token with its own number of decimal places. The result may be 0, or very large. */
  public static BigInteger parse(String text, int places) {
    if (text.matches("[\\d.]*[,' _][\\d.,' _]*|(\\d*\\.){2,}\\d*")) {
      throw new IllegalArgumentException(
          "has a separator that could mean thousands or decimals; write it as in 1234.5");
    }
    if (!text.matches("\\d{1,20}(\\.\\d{1,100})?|\\.\\d{1,100}")) {
      throw new IllegalArgumentException("must be a plain decimal number, as in 1234.5");
    }
    BigDecimal amount = new BigDecimal(text);
    if (amount.scale() > places) {
      throw new IllegalArgumentException("has more than " + places + " decimal places");
    }
    return amount.movePointRight(places).toBigIntegerExact();
  }

  /** In the form that {@link #parse(String)} takes. */
  public static String format(long units) {
    return format(BigInteger.valueOf(units));
  }

  public static String format(BigInteger units) {
    return format(units, PLACES);
  }

  public static String format(BigInteger units, int places) {
    return new BigDecimal(units, places).stripTrailingZeros().toPlainString();
  }
}
