package pegminer.ledger.rules;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import pegminer.grader.fat2.Ticker;

/** One block's rates, in 10^-8 dollars. Early blocks have them for the first tokens only. */
public record Rates(List<Long> units) {
  public static final Rates NONE = new Rates(List.of());

  public Rates {
    units = List.copyOf(units);
  }

  /** A token that is missing has a rate of 0. */
  public static Rates from(Map<String, BigInteger> byTicker) {
    return new Rates(
        Tokens.ALL.stream()
            .map(ticker -> byTicker.getOrDefault(ticker.name(), BigInteger.ZERO).longValue())
            .toList());
  }

  /** 0 for a token that has none. */
  public long of(Ticker ticker) {
    return at(Tokens.indexOf(ticker));
  }

  /** The tokens that it has a rate for, if only one of 0. */
  public List<Ticker> tickers() {
    return Tokens.ALL.subList(0, units.size());
  }

  long at(int index) {
    return index < units.size() ? units.get(index) : 0;
  }
}
