package pegminer.ledger.rules;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import pegminer.grader.Network;
import pegminer.grader.fat2.Ticker;
import pegminer.grader.fat2.Transaction;
import pegminer.grader.schedule.Activation;

/** What tokens convert at: a block's rates, and the averages where those apply. */
public final class Quotation {
  private final Rates rates;
  private final Optional<RateWindow> window;
  private final Map<Ticker, Long> averages = new HashMap<>();

  private Quotation(Rates rates, Optional<RateWindow> window) {
    this.rates = rates;
    this.window = window;
  }

  /** For conversions in the block at {@code height}. The {@code window} ends before that block. */
  public static Quotation at(Network network, int height, Rates rates, RateWindow window) {
    return new Quotation(
        rates, Optional.of(window).filter(_ -> Activation.AVERAGES.holds(network, height)));
  }

  static Quotation withoutAverages(Rates rates) {
    return new Quotation(rates, Optional.empty());
  }

  public boolean hasRate(Ticker ticker) {
    return rates.of(ticker) != 0;
  }

  /** Empty if a rate or an average is missing, or the yield is beyond 63 bits. */
  public OptionalLong convert(long amount, Ticker from, Ticker into) {
    long source = Math.min(rates.of(from), average(from));
    long target = Math.max(rates.of(into), average(into));
    if (source == 0 || !hasRate(into) || average(into) == 0) {
      return OptionalLong.empty();
    }
    BigInteger converted =
        BigInteger.valueOf(amount)
            .multiply(BigInteger.valueOf(source))
            .divide(BigInteger.valueOf(target));
    return converted.bitLength() < Long.SIZE
        ? OptionalLong.of(converted.longValue())
        : OptionalLong.empty();
  }

  OptionalLong convert(Transaction.Conversion conversion) {
    return convert(conversion.amount(), conversion.ticker(), conversion.into());
  }

  private long average(Ticker ticker) {
    return window.isEmpty()
        ? rates.of(ticker)
        : averages.computeIfAbsent(ticker, window.get()::average);
  }
}
