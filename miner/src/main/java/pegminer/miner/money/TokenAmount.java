package pegminer.miner.money;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.Locale;
import pegminer.grader.OprVersion;
import pegminer.grader.fat2.Ticker;
import pegminer.text.Amounts;

/** PEG or a pegged token, in base units. A supply can pass 63 bits. */
public record TokenAmount(String ticker, BigInteger units) {
  public static final TokenAmount NO_PEG = peg(0);

  public static TokenAmount peg(long units) {
    return of(new Ticker("PEG"), units);
  }

  public static TokenAmount of(Ticker ticker, long units) {
    return new TokenAmount(ticker.name(), BigInteger.valueOf(units));
  }

  public TokenAmount plus(TokenAmount other) {
    if (!ticker.equals(other.ticker)) {
      throw new IllegalArgumentException(other.ticker + " cannot be added to " + ticker);
    }
    return new TokenAmount(ticker, units.add(other.units));
  }

  public boolean isZero() {
    return units.signum() == 0;
  }

  /** In whole tokens, for a metric or an estimate. */
  public double approximate() {
    return units.doubleValue() / OprVersion.UNITS;
  }

  /** In whole tokens, as a command takes them. */
  public String decimal() {
    return Amounts.format(units);
  }

  /** Such as "1,080.5 PEG". */
  @Override
  public String toString() {
    return new DecimalFormat("#,##0.########", DecimalFormatSymbols.getInstance(Locale.ROOT))
            .format(new BigDecimal(decimal()))
        + " "
        + ticker;
  }
}
