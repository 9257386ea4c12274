package pegminer.ledger;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.RandomDistribution;
import net.jqwik.api.statistics.Statistics;
import pegminer.grader.Network;
import pegminer.grader.fat2.Ticker;
import pegminer.grader.fat2.Transaction;
import pegminer.ledger.rules.Action;
import pegminer.ledger.rules.BlockOutcome;
import pegminer.ledger.rules.ChainBlock;
import pegminer.ledger.rules.Posting;
import pegminer.ledger.store.LedgerReader;
import pegminer.ledger.store.LedgerStore;

class LedgerPropertiesTest {
  private static final int EARLIER = 6;
  private static final int IN_A_ROW = 4;

  /** The busy heights of each era, without the long stretches. */
  private static final List<Integer> HEIGHTS =
      RandomChain.mainNetHeights().stream()
          .filter(height -> (height < 259_200 || height % 144 != 0) && height < 295_020)
          .toList();

  /** A few blocks in a row from anywhere, after a few earlier ones that hand tokens out. */
  @Provide
  Arbitrary<List<Integer>> shortChains() {
    return Arbitraries.integers()
        .between(EARLIER, HEIGHTS.size() - IN_A_ROW)
        .withDistribution(RandomDistribution.uniform())
        .map(LedgerPropertiesTest::chainAt);
  }

  private static List<Integer> chainAt(int start) {
    IntStream earlier = IntStream.range(0, EARLIER).map(i -> i * start / EARLIER);
    return IntStream.concat(earlier, IntStream.range(start, start + IN_A_ROW))
        .mapToObj(HEIGHTS::get)
        .toList();
  }

  @Property(seed = "1", tries = 60, edgeCases = EdgeCasesMode.NONE)
  void supplyChangesOnlyAsHistorySaysAndNoBalanceIsNegative(
      @ForAll("shortChains") List<Integer> heights, @ForAll long seed) throws IOException {
    ChainBuilder builder = new ChainBuilder(Network.MAINNET);
    RandomChain chain = new RandomChain(builder, seed);
    try (LedgerStore store = LedgerStore.inMemory()) {
      for (int height : heights) {
        Map<Ticker, BigInteger> expected = store.read(LedgerReader::supply);

        BlockOutcome outcome = store.append(chain.next(height), builder.step()).orElseThrow();

        assertThat(outcome.balances()).allMatch(holding -> holding.amount() >= 0);
        Stream.concat(outcome.settled().stream(), outcome.postings().stream())
            .filter(posting -> posting.statusCode() == height)
            .forEach(posting -> account(posting, expected));
        if (!List.of(274_036, 288_878, 294_206).contains(height)
            && !hasSecondConversionInTheBank(outcome)) {
          assertThat(store.read(LedgerReader::supply)).as("at %d", height).isEqualTo(expected);
        }
      }
    }
    Statistics.coverage(
        executed ->
            Stream.of(
                    Action.Kind.TRANSFER,
                    Action.Kind.CONVERSION,
                    Action.Kind.BURN,
                    Action.Kind.STAKING_REWARD)
                .forEach(kind -> executed.check(kind).count(times -> times >= 25)));
  }

  @Property(seed = "2", tries = 25, edgeCases = EdgeCasesMode.NONE)
  void aRestartAnywhereChangesNothing(
      @ForAll("shortChains") List<Integer> heights, @ForAll long seed) throws IOException {
    ChainBuilder builder = new ChainBuilder(Network.MAINNET);
    RandomChain chain = new RandomChain(builder, seed);
    Path file = Files.createTempFile("ledger", ".db");
    Random restarts = new Random(seed);
    try (LedgerStore steady = LedgerStore.inMemory()) {
      for (Iterator<Integer> height = heights.iterator(); height.hasNext(); ) {
        try (LedgerStore restarted = LedgerStore.open(file)) {
          do {
            ChainBlock block = chain.next(height.next());
            assertThat(restarted.append(block, builder.step()).map(LedgerPropertiesTest::changes))
                .isPresent()
                .isEqualTo(steady.append(block, builder.step()).map(LedgerPropertiesTest::changes));
          } while (height.hasNext() && restarts.nextBoolean());
        }
      }
    } finally {
      Files.delete(file);
    }
  }

  private static List<Object> changes(BlockOutcome outcome) {
    return List.of(
        outcome.tip(), outcome.balances(), outcome.postings(), outcome.settled(), outcome.stakes());
  }

  private static void account(Posting posting, Map<Ticker, BigInteger> supply) {
    BiConsumer<String, Long> add =
        (asset, units) ->
            supply.merge(new Ticker(asset), BigInteger.valueOf(units), BigInteger::add);
    String burn = posting.statusCode() < 274_036 ? "FA1y5ZGu" : "FA2BURN";
    for (Action action : posting.actions()) {
      Statistics.collect(action.kind());
      if (action.kind() == Action.Kind.TRANSFER) {
        action.outputs().stream()
            .filter(output -> output.address().toString().startsWith(burn))
            .forEach(output -> add.accept(action.fromAsset(), -output.amount()));
      } else {
        add.accept(action.toAsset(), action.toAmount());
      }
      if (action.kind() == Action.Kind.CONVERSION) {
        add.accept(
            action.fromAsset(),
            action.outputs().stream().mapToLong(Transaction.Output::amount).sum()
                - action.fromAmount());
      }
    }
  }

  /**
   * pegnetd credits such a conversion twice, and its history shows one. RulesTest has the amounts.
   */
  private static boolean hasSecondConversionInTheBank(BlockOutcome outcome) {
    return outcome.tip().height() >= 222_270
        && outcome.settled().stream()
            .filter(posting -> posting.statusCode() > 0)
            .map(
                posting ->
                    posting.actions().stream().map(Action::toAsset).collect(Collectors.toSet()))
            .anyMatch(targets -> targets.contains("PEG") && targets.size() > 1);
  }
}
