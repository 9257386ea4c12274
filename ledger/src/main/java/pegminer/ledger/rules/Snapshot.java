package pegminer.ledger.rules;

import java.io.IOException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import pegminer.factom.FactoidAddress;
import pegminer.factom.Hash;
import pegminer.grader.OprVersion;
import pegminer.grader.fat2.Ticker;
import pegminer.grader.schedule.Activation;

/** Pays PEG to those who have held other tokens from one snapshot to the next. */
final class Snapshot {
  /** Blocks from one to the next: a day on the main network. */
  static final int INTERVAL = 144;

  private static final long PAY = 4_500 * INTERVAL * OprVersion.UNITS;

  private Snapshot() {}

  static void pay(Rates rates, BlockChanges changes) throws IOException {
    List<Map.Entry<FactoidAddress, BigInteger>> stakes = new ArrayList<>();
    worthInDollars(rates, changes)
        .forEach(
            (address, worth) -> {
              if (worth.bitLength() > Long.SIZE) {
                changes.skip(
                    Optional.empty(),
                    "the snapshot leaves out " + address + ", whose worth is beyond 64 bits");
              } else if (worth.signum() > 0) {
                stakes.add(Map.entry(address, worth));
              }
            });
    if (stakes.isEmpty()) {
      return;
    }
    stakes.sort(Map.Entry.comparingByValue());
    long[] shares = Shares.of(PAY, stakes.stream().map(Map.Entry::getValue).toList());
    changes.reward(
        Hash.parse(String.format(Locale.ROOT, "%064d", changes.height())),
        IntStream.range(0, shares.length)
            .mapToObj(
                i ->
                    Action.reward(
                        i, Action.Kind.SNAPSHOT_REWARD, stakes.get(i).getKey(), shares[i]))
            .toList());
  }

  private static Map<FactoidAddress, BigInteger> worthInDollars(Rates rates, BlockChanges changes)
      throws IOException {
    Quotation quotation = Quotation.withoutAverages(rates);
    Map<FactoidAddress, BigInteger> worth = new LinkedHashMap<>();
    Set<String> unpriced = new TreeSet<>();
    for (Holding holding : changes.before.heldSinceSnapshot()) {
      Ticker ticker = holding.ticker();
      if (ticker.equals(Tokens.PEG)
          || (changes.holds(Activation.WIDE_BAND)
              && !(quotation.hasRate(ticker) && quotation.hasRate(Tokens.USD)))) {
        continue;
      }
      quotation
          .convert(holding.amount(), ticker, Tokens.USD)
          .ifPresentOrElse(
              dollars ->
                  worth.merge(holding.address(), BigInteger.valueOf(dollars), BigInteger::add),
              () -> unpriced.add(ticker.name()));
    }
    if (!unpriced.isEmpty()) {
      changes.skip(
          Optional.empty(),
          "the snapshot leaves out holdings of "
              + String.join(" ", unpriced)
              + " that have no rate, or a worth beyond 63 bits");
    }
    return worth;
  }
}
