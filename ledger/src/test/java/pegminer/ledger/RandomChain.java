package pegminer.ledger;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pegminer.factom.FactoidAddress;
import pegminer.factom.FactoidKey;
import pegminer.grader.Network;
import pegminer.grader.fat2.Ticker;
import pegminer.grader.fat2.Transaction;
import pegminer.grader.schedule.Activation;
import pegminer.ledger.rules.Bank;
import pegminer.ledger.rules.ChainBlock;
import pegminer.ledger.rules.Tokens;

/**
 * Blocks of random records, transactions and burns. A seed gives the same chain on every Java, so a
 * change here needs pegnetd's answers recorded anew.
 */
final class RandomChain {
  private static final List<Ticker> TOKENS =
      Stream.of("PEG", "PEG", "PEG", "pUSD", "pUSD", "pFCT", "pXAU", "pDCR", "pEOS", "pAED")
          .map(Ticker::new)
          .toList();
  private static final List<FactoidAddress> SPECIAL =
      Stream.of(
              "FA1y5ZGuHSLmf2TqNf6hVMkPiNGyQpQDTFJvDLRkKQaoPo4bmbgu",
              "FA2BURNBABYBURNoooooooooooooooooooooooooooooooDGvNXy",
              "FA3j16WPCiqsAFHVZcEoL85Khh5RhPCNe6PWHBKgUxrx8MAnbNoy")
          .map(FactoidAddress::parse)
          .toList();

  /** More than may stake, and most hold the same, so ties decide who may. */
  private static final int HOLDERS = 130;

  private final ChainBuilder builder;
  private final Random random;

  RandomChain(ChainBuilder builder, long seed) {
    this.builder = builder;
    this.random = new Random(seed);
  }

  /**
   * The main network from its first block, leaving out empty blocks in which nothing happens. It is
   * busy around each change of rules, and for long enough to have averages.
   */
  static List<Integer> mainNetHeights() {
    IntStream changes =
        IntStream.concat(
            IntStream.of(206_426, 210_330),
            Stream.of(Activation.values()).mapToInt(rule -> rule.heightOn(Network.MAINNET)));
    return Stream.of(
            changes.flatMap(height -> IntStream.rangeClosed(height - 4, height + 7)),
            IntStream.iterate(258_912, height -> height < 295_000, height -> height + 144),
            IntStream.rangeClosed(295_020, 295_400))
        .flatMapToInt(heights -> heights)
        .distinct()
        .sorted()
        .boxed()
        .toList();
  }

  ChainBlock next(int height) {
    ChainBuilder.Draft block = builder.at(height);
    Map<String, Long> prices = new HashMap<>();
    ToLongFunction<String> price = asset -> prices.computeIfAbsent(asset, this::price);
    // Before the wide band, pegnetd stalls on a snapshot without rates.
    boolean needsRates = height % 144 == 0 && !holds(Activation.WIDE_BAND, height);
    block.mine(
        addresses(needsRates || random.nextInt(12) > 0 ? 26 : random.nextInt(2) * 9).stream()
            .map(Object::toString)
            .toList(),
        price);
    if (holds(Activation.STAKING, height)
        && random.nextInt(height % 144 == 0 || height > 295_020 ? 12 : 2) == 0) {
      double off = List.of(1.0, 1.0, 1.0005, 1.005, 1.05, 1.2, 1.4).get(random.nextInt(7));
      block.stake(
          addresses(50 + random.nextInt(90)),
          asset -> Math.round((double) price.applyAsLong(asset) * (asset.equals("XAU") ? off : 1)));
    }
    for (int batches = random.nextInt(height < 260_200 && height % 144 != 0 ? 12 : 4);
        batches > 0;
        batches--) {
      submit(block);
    }
    if (!holds(Activation.STAKING, height - 4)) {
      block.burn(key(), amount() + 100 * ChainBuilder.WHOLE, random.nextInt(5) == 0 ? 1 : 0);
      askTheBank(block);
    }
    return block.close();
  }

  /** Up to some 6,000 PEG each, and often alike, so that the remainder's rule matters. */
  private void askTheBank(ChainBuilder.Draft block) {
    for (int requests = random.nextInt(5); requests > 0; requests--) {
      FactoidKey key = key();
      Transaction request =
          new Transaction.Conversion(
              key.address(),
              2_000_000_007L * (1 + random.nextInt(3)),
              new Ticker("pFCT"),
              Tokens.PEG);
      if (random.nextInt(5) == 0) {
        block.submit(
            key,
            request,
            new Transaction.Conversion(
                key.address(), amount() / 100, new Ticker("pFCT"), Tokens.USD));
      } else {
        block.submit(key, request);
      }
    }
  }

  private void submit(ChainBuilder.Draft block) {
    FactoidKey key = key();
    List<Transaction> batch =
        Stream.generate(() -> transaction(key.address()))
            .limit(random.nextInt(4) == 0 ? 3 : 1)
            .toList();
    // pegnetd's bank would stall on it.
    if (!Bank.cannotServe(batch, builder.network, block.height)
        && !Bank.cannotServe(batch, builder.network, Math.max(block.height, 222_270))) {
      block.submit(key, batch.toArray(Transaction[]::new));
    }
  }

  private Transaction transaction(FactoidAddress from) {
    Ticker ticker = pick(TOKENS);
    Ticker into = pick(TOKENS);
    long amount = amount();
    return ticker.equals(into) || random.nextInt(4) == 0
        ? new Transaction.Transfer(
            from,
            amount,
            ticker,
            List.of(
                new Transaction.Output(address(), amount / 3),
                new Transaction.Output(
                    random.nextInt(3) == 0 ? pick(SPECIAL) : address(), amount - amount / 3)))
        : new Transaction.Conversion(from, amount, ticker, into);
  }

  private long price(String asset) {
    long usual =
        switch (asset) {
          case "USD" -> ChainBuilder.WHOLE;
          case "PEG" -> 2_000_000;
          case "FCT" -> 2 * ChainBuilder.WHOLE;
          case "XAU" -> 99_000;
          default -> 1_000_000L * (1 + Math.floorMod(asset.hashCode(), 300));
        };
    return usual * (900 + random.nextInt(200)) / 1000;
  }

  /** Of any size up to 10,000 whole tokens, and now and then nothing. */
  private long amount() {
    return random.nextInt(20) == 0
        ? 0
        : random.nextInt(10_000) * Math.powExact(10L, 3 + random.nextInt(6));
  }

  private List<FactoidAddress> addresses(int count) {
    return Stream.generate(this::address).limit(count).toList();
  }

  private FactoidAddress address() {
    return random.nextInt(3) == 0 ? key().address() : ChainBuilder.address(random.nextInt(HOLDERS));
  }

  private FactoidKey key() {
    return pick(ChainBuilder.KEYS);
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private boolean holds(Activation rule, int height) {
    return rule.holds(builder.network, height);
  }
}
