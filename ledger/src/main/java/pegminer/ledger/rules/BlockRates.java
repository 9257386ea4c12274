package pegminer.ledger.rules;

import java.io.IOException;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import pegminer.grader.Prices;
import pegminer.grader.fat2.Ticker;
import pegminer.grader.schedule.Activation;

/**
 * A block's rates, from the prices of its best miner and its best staker.
 *
 * @param abandoned whether the two are too far apart, at a height where that ends the block
 */
record BlockRates(Optional<Rates> rates, boolean abandoned) {
  private static final BlockRates NONE = new BlockRates(Optional.empty(), false);
  private static final BlockRates ABANDONED = new BlockRates(Optional.empty(), true);

  /** Below this price, the first band is 1% in place of 0.1%. */
  private static final long SMALL_PRICE = 100_000;

  static BlockRates of(Optional<Prices> mined, Optional<Prices> staked, BlockChanges changes)
      throws IOException {
    Optional<long[]> chosen = mined.or(() -> staked).map(prices -> byToken(prices, changes));
    if (chosen.isEmpty()) {
      return NONE;
    }
    long[] units = chosen.get();
    for (int token = 0; staked.isPresent() && token < units.length; token++) {
      if (!isInBand(units[token], staked.get().units(token), changes)) {
        if (!changes.holds(Activation.WIDE_BAND)) {
          return ABANDONED;
        }
        units[token] = 0;
      }
    }
    if (!changes.holds(Activation.PEG_BANK)) {
      units[0] =
          changes.holds(Activation.PEG_RATE_BY_FORMULA)
              ? pegByFormula(units, changes.before.supply())
              : 0;
    }
    if (LongStream.of(units).anyMatch(rate -> rate < 0)) {
      changes.skip(
          Optional.empty(), "the block has no rates, since a winning price is beyond 63 bits");
      return NONE;
    }
    return new BlockRates(Optional.of(new Rates(LongStream.of(units).boxed().toList())), false);
  }

  /** Version 1 also prices two metals that never became tokens. */
  private static long[] byToken(Prices prices, BlockChanges changes) {
    List<String> assets = changes.network.versionAt(changes.height()).orElseThrow().assets();
    return IntStream.range(0, assets.size())
        .filter(asset -> !List.of("XPD", "XPT").contains(assets.get(asset)))
        .mapToLong(prices::units)
        .toArray();
  }

  /** In doubles, since pegnetd's rounding decides at the edge. */
  private static boolean isInBand(long mined, long staked, BlockChanges changes) {
    double band =
        changes.holds(Activation.WIDE_BAND)
            ? 0.25
            : changes.holds(Activation.SIGNED_STAKING)
                ? 0.1
                : Long.compareUnsigned(staked, SMALL_PRICE) < 0 ? 0.01 : 0.001;
    return toDouble(mined) >= toDouble(staked) * (1 - band)
        && toDouble(mined) <= toDouble(staked) * (1 + band);
  }

  private static double toDouble(long unsigned) {
    return unsigned >= 0 ? (double) unsigned : Double.parseDouble(Long.toUnsignedString(unsigned));
  }

  private static long pegByFormula(long[] units, Map<Ticker, BigInteger> supply) {
    BigInteger peg = supply.getOrDefault(Tokens.PEG, BigInteger.ZERO);
    BigInteger worth =
        IntStream.range(1, units.length)
            .mapToObj(
                token ->
                    supply
                        .getOrDefault(Tokens.ALL.get(token), BigInteger.ZERO)
                        .multiply(BigInteger.valueOf(units[token])))
            .reduce(BigInteger.ZERO, BigInteger::add);
    return peg.signum() == 0 ? 0 : worth.divide(peg).longValue();
  }
}
