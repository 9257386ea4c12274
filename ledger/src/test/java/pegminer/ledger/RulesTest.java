package pegminer.ledger;

import static org.assertj.core.api.Assertions.assertThat;
import static pegminer.ledger.ChainBuilder.WHOLE;

import java.io.IOException;
import java.math.BigInteger;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import okio.ByteString;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pegminer.factom.Entry;
import pegminer.factom.FactoidAddress;
import pegminer.factom.FactoidKey;
import pegminer.factom.Hash;
import pegminer.grader.Network;
import pegminer.grader.RawRecord;
import pegminer.grader.fat2.Batch;
import pegminer.grader.fat2.Ticker;
import pegminer.grader.fat2.Transaction;
import pegminer.ledger.rules.Action;
import pegminer.ledger.rules.BankUse;
import pegminer.ledger.rules.BlockOutcome;
import pegminer.ledger.rules.Holding;
import pegminer.ledger.rules.Notice;
import pegminer.ledger.rules.RateWindow;
import pegminer.ledger.rules.Rates;
import pegminer.ledger.rules.Stake;
import pegminer.ledger.rules.Tokens;
import pegminer.ledger.store.LedgerStore;

/** The rules that a random chain seldom meets, and the entries that pegnetd does not get past. */
class RulesTest {
  private static final FactoidKey KEY = ChainBuilder.KEYS.getFirst();
  private static final FactoidAddress US = KEY.address();

  private final ChainBuilder chain = new ChainBuilder(Network.MAINNET);
  private LedgerStore store;

  /** We then hold 5,000 PEG and 20,000 pFCT. */
  @BeforeEach
  void start() throws IOException {
    store = LedgerStore.inMemory();
    add(
        206_422,
        block -> {
          mine(block, _ -> WHOLE);
          block.burn(KEY, 20_000 * WHOLE, 0);
        });
    add(210_330, block -> block.mine(others(25), _ -> WHOLE));
  }

  @AfterEach
  void stop() throws IOException {
    store.close();
  }

  @Test
  void pegsRateIsZeroThenTheOtherTokensWorthOverItsSupplyThenTheWinners() throws IOException {
    assertThat(add(214_286, block -> mine(block, _ -> WHOLE)).rates().orElseThrow().of(Tokens.PEG))
        .isZero();
    // 20,000 pFCT at 3 dollars, over 15,000 PEG.
    assertThat(
            add(214_287, block -> mine(block, _ -> 3 * WHOLE)).rates().orElseThrow().of(Tokens.PEG))
        .isEqualTo(4 * WHOLE);
    assertThat(add(222_270, block -> mine(block, _ -> 7)).rates().orElseThrow().of(Tokens.PEG))
        .isEqualTo(7);
  }

  @Test
  void theBankIsSharedAndTheRestRefunded() throws IOException {
    add(
        231_700,
        block -> {
          block.submit(KEY, convert(7_500, "pFCT", "PEG"));
          block.submit(KEY, convert(2_500, "pFCT", "PEG"));
        });

    BlockOutcome outcome = add(231_701, block -> block.mine(others(25), _ -> WHOLE));

    assertThat(outcome.bank()).contains(new BankUse(5_000 * WHOLE, 5_000 * WHOLE, 10_000 * WHOLE));
    assertThat(outcome.settled())
        .map(batch -> batch.actions().getFirst().toAmount() / WHOLE)
        .containsExactly(3_750L, 1_250L);
    assertThat(held("pFCT")).isEqualTo(15_000 * WHOLE);
  }

  @Test
  void anotherConversionInABatchForTheBankIsCreditedTwice() throws IOException {
    add(
        231_700,
        block -> block.submit(KEY, convert(1, "pFCT", "PEG"), convert(10, "pFCT", "pUSD")));
    add(231_701, block -> block.mine(others(25), _ -> WHOLE));

    assertThat(held("pUSD")).isEqualTo(20 * WHOLE);
  }

  @Test
  void theMintIsEmptiedOfItsOwnTokensOnly() throws IOException {
    FactoidAddress mint =
        FactoidAddress.parse("FA3j16WPCiqsAFHVZcEoL85Khh5RhPCNe6PWHBKgUxrx8MAnbNoy");
    add(288_878, block -> block.submit(KEY, send(5, "pFCT", mint)));
    assertThat(totals(mint))
        .hasSize(32)
        .containsEntry(Tokens.PEG, BigInteger.valueOf(334_509_613 * WHOLE));

    add(294_206, _ -> {});

    assertThat(totals(mint)).hasToString("{PEG=0, pFCT=500000000}");
  }

  @Test
  void theOldBurnAddressLosesItsRewardsOnce() throws IOException {
    FactoidAddress zero = new FactoidAddress(Hash.ZERO);
    add(260_117, block -> block.mine(Collections.nCopies(25, zero.toString()), _ -> WHOLE));
    add(
        260_118,
        block ->
            block.mine(
                Stream.concat(Stream.of(zero.toString()), others(24).stream()).toList(),
                _ -> WHOLE));

    assertThat(totals(zero)).containsEntry(Tokens.PEG, BigInteger.valueOf(360 * WHOLE));
  }

  @Test
  void aVersionOneWinnerWithoutAnAddressGetsNothing() throws IOException {
    ChainBuilder early = new ChainBuilder(Network.MAINNET);
    ChainBuilder.Draft block = early.at(206_422);
    block.mine(Collections.nCopies(10, "nobody"), _ -> WHOLE);
    try (LedgerStore empty = LedgerStore.inMemory()) {
      BlockOutcome outcome = empty.append(block.close(), early.step()).orElseThrow();

      assertThat(outcome.rates().orElseThrow().units()).hasSize(30);
      assertThat(outcome.balances()).isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "259000, 100100000, true",
    "259000, 100200000, false",
    "260200, 111000000, true",
    "260200, 112000000, false"
  })
  void stakersWhoDisagreeWithTheMinersAbandonTheBlock(int height, long staked, boolean paid)
      throws IOException {
    BlockOutcome outcome =
        add(
            height,
            block -> {
              mine(block, _ -> WHOLE);
              block.stake(holders(25), _ -> staked);
              block.submit(KEY, send(1, "PEG", US));
            });

    assertThat(outcome.postings()).hasSize(paid ? 51 : 0);
    assertThat(outcome.stakes())
        .map(Stake::outcome)
        .containsOnly(paid ? Stake.Outcome.WON : Stake.Outcome.UNPAID);
    assertThat(add(height + 1, block -> mine(block, _ -> WHOLE)).graded())
        .as("its winners count all the same")
        .hasSize(25);
  }

  @Test
  void everyEntryOnTheStakingChainHasAnOutcome() throws IOException {
    add(280_000, block -> block.mine(others(60).subList(25, 60), _ -> WHOLE));
    List<FactoidAddress> eligible =
        store.read(ledger -> ledger.largestHolders(Tokens.PEG, 100)).stream()
            .map(Holding::address)
            .toList();

    BlockOutcome outcome =
        add(
            280_001,
            block -> {
              block.stakes.add(
                  new RawRecord(Hash.ZERO, List.of(ByteString.EMPTY), ByteString.EMPTY));
              block.stake(List.of(ChainBuilder.address(999)), _ -> WHOLE);
              block.stake(eligible, _ -> WHOLE);
              block.stake(List.of(US), _ -> 1);
            });

    Map<Stake.Outcome, Long> counts =
        outcome.stakes().stream()
            .collect(Collectors.groupingBy(Stake::outcome, TreeMap::new, Collectors.counting()));
    assertThat(counts)
        .hasToString("{won=25, outgraded=25, too_late=1, repeated=1, ineligible=1, invalid=1}");
    assertThat(outcome.stakes())
        .isEqualTo(store.read(ledger -> ledger.records().stakesAt(280_001)));
    assertThat(outcome.notices()).singleElement().asString().contains("fewer than two ExtIDs");
  }

  @Test
  void aSecondCopyIsSkippedAndIsNewsUnlessTheFirstWasExecuted() throws IOException {
    List<Entry> entries = new ArrayList<>();
    add(
        280_000,
        block ->
            Stream.of(
                    send(1, "PEG", ChainBuilder.address(1)),
                    send(1, "pUSD", US),
                    convert(1, "PEG", "pUSD"))
                .forEach(transaction -> entries.add(block.submit(KEY, transaction))));

    BlockOutcome outcome = add(280_001, block -> entries.forEach(block::submit));

    assertThat(outcome.balances()).isEmpty();
    assertThat(outcome.notices())
        .map(notice -> notice.entry().orElseThrow())
        .containsExactly(entries.get(1).hash(), entries.get(2).hash());
  }

  @Test
  void anInputWithoutATypeIsNewsOnlyIfPegnetdWouldLetItIn() throws IOException {
    Entry sound =
        new Batch(List.of(convert(0, "PEG", "pUSD")))
            .sign(KEY, Network.MAINNET.transactionChain(), Instant.EPOCH);
    List<Entry> untyped =
        Stream.of("\"pads\":\"invalid token type\"", "\"pad\":1")
            .map(keys -> sound.content().utf8().replace("\"type\":\"PEG\"", keys))
            .map(
                content ->
                    new Entry(sound.chainId(), sound.extIds(), ByteString.encodeUtf8(content)))
            .toList();

    BlockOutcome outcome = add(280_000, block -> untyped.forEach(block::submit));

    assertThat(outcome.postings()).isEmpty();
    assertThat(outcome.notices())
        .map(notice -> notice.entry().orElseThrow())
        .containsExactly(untyped.getFirst().hash());
  }

  @Test
  void batchesThatWouldStallTheBankMoveNothing() throws IOException {
    add(
        231_700,
        block -> {
          block.submit(KEY, convert(1, "pFCT", "PEG"), send(1, "pFCT", ChainBuilder.address(1)));
          block.submit(
              KEY,
              convert(5_000, "PEG", "pUSD"),
              convert(100, "pFCT", "PEG"),
              convert(100, "PEG", "pEUR"));
        });

    BlockOutcome outcome = add(231_701, block -> block.mine(others(25), _ -> WHOLE));

    assertThat(outcome.notices())
        .map(Notice::text)
        .containsExactly(
            "it has both a transfer and a conversion into PEG",
            "it spends PEG that the bank has yet to pay it");
    assertThat(outcome.balances()).noneMatch(holding -> holding.address().equals(US));
  }

  @Test
  void aBatchThatWouldTakeABalanceBeyond63BitsMovesNothing() throws IOException {
    add(
        280_000,
        block -> {
          block.submit(KEY, convert(600, "PEG", "pEUR"));
          block.submit(KEY, convert(600, "PEG", "pEUR"));
        });

    BlockOutcome outcome =
        add(280_001, block -> block.mine(others(25), asset -> asset.equals("EUR") ? 1 : WHOLE));

    assertThat(outcome.notices()).singleElement().asString().contains("beyond 63 bits");
    assertThat(held("PEG")).isEqualTo(4_400 * WHOLE);
    assertThat(held("pEUR")).isEqualTo(600 * WHOLE * WHOLE);
  }

  @Test
  void aRateBeyond63BitsLeavesTheBlockWithoutRatesButPaysItsMiners() throws IOException {
    // PEG's rate by formula is then 1.2 times 2^63.
    BlockOutcome outcome = add(214_287, block -> mine(block, _ -> Long.MAX_VALUE / 10 * 6));

    assertThat(outcome.rates()).isEmpty();
    assertThat(outcome.postings()).hasSize(25);
    assertThat(outcome.notices()).singleElement().asString().contains("no rates");
  }

  @Test
  void anEarlySnapshotWithoutRatesPaysNobodyAndTheNextGoesOn() throws IOException {
    add(258_912, block -> mine(block, _ -> WHOLE));

    BlockOutcome unrated = add(259_056, _ -> {});
    BlockOutcome next = add(259_200, block -> block.mine(others(25), _ -> WHOLE));

    assertThat(unrated.postings()).isEmpty();
    assertThat(unrated.notices()).singleElement().asString().contains("pFCT");
    assertThat(next.postings().getFirst().actions())
        .singleElement()
        .returns(20_000 * WHOLE, Action::toAmount);
  }

  @Test
  void afterAGapTheAveragesReachFurtherBackThan288Heights() {
    RateWindow window = RateWindow.EMPTY;
    for (int height = 1; height <= 400; height++) {
      window = height > 300 && height <= 350 ? window : window.plus(height, Rates.NONE);
    }

    assertThat(window.blocks()).hasSize(287).first().returns(64, RateWindow.Rated::height);
    assertThat(window.plus(401, Rates.NONE).plus(402, Rates.NONE).blocks())
        .hasSize(288)
        .first()
        .returns(65, RateWindow.Rated::height);
  }

  private BlockOutcome add(int height, Consumer<ChainBuilder.Draft> contents) throws IOException {
    ChainBuilder.Draft block = chain.at(height);
    contents.accept(block);
    return store.append(block.close(), chain.step()).orElseThrow();
  }

  private Map<Ticker, BigInteger> totals(FactoidAddress address) throws IOException {
    return store.read(ledger -> ledger.totals(List.of(address)));
  }

  private long held(String ticker) throws IOException {
    return store.read(ledger -> ledger.balance(US, new Ticker(ticker)));
  }

  private static void mine(ChainBuilder.Draft block, ToLongFunction<String> price) {
    block.mine(Collections.nCopies(25, US.toString()), price);
  }

  private static List<FactoidAddress> holders(int count) {
    return IntStream.range(0, count).mapToObj(ChainBuilder::address).toList();
  }

  private static List<String> others(int count) {
    return holders(count).stream().map(Object::toString).toList();
  }

  private static Transaction convert(long tokens, String from, String into) {
    return new Transaction.Conversion(US, tokens * WHOLE, new Ticker(from), new Ticker(into));
  }

  private static Transaction send(long tokens, String ticker, FactoidAddress to) {
    return new Transaction.Transfer(
        US,
        tokens * WHOLE,
        new Ticker(ticker),
        List.of(new Transaction.Output(to, tokens * WHOLE)));
  }
}
