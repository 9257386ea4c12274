package pegminer.ledger.rules;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import pegminer.grader.fat2.Ticker;

/** PegNet's tokens, in the order of a record's prices. */
public final class Tokens {
  public static final List<Ticker> ALL = Ticker.all();
  public static final Ticker PEG = new Ticker("PEG");
  public static final Ticker USD = new Ticker("pUSD");
  static final Ticker FCT = new Ticker("pFCT");

  private static final Map<Ticker, Integer> INDEXES =
      IntStream.range(0, ALL.size()).boxed().collect(Collectors.toMap(ALL::get, index -> index));

  private Tokens() {}

  static int indexOf(Ticker ticker) {
    return Objects.requireNonNull(INDEXES.get(ticker));
  }
}
