package pegminer.miner.round;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import okio.ByteString;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import pegminer.devnet.ActiveFault;
import pegminer.devnet.Devnet;
import pegminer.devnet.Fault;
import pegminer.devnet.RivalTiming;
import pegminer.factom.Entry;
import pegminer.factom.Hash;
import pegminer.grader.Difficulty;
import pegminer.grader.OprVersion;
import pegminer.grader.PriceRecord;
import pegminer.miner.submit.SubmissionPolicy;

@Tag("integration")
class PredictionTest extends RoundScenario {
  private final AtomicInteger listings = new AtomicInteger();
  private final AtomicInteger fetches = new AtomicInteger();

  @BeforeEach
  void fundAndCount() {
    miner.fund(1000);
    miner.link.losesRequest =
        request -> {
          listings.addAndGet(request.contains("pending-entries") ? 1 : 0);
          fetches.addAndGet(request.contains(FlakyLink.ENTRY_CALL) ? 1 : 0);
          return false;
        };
  }

  @Test
  void aRightPredictionHashesTheWholeBlockAndAsksTheNodeLittle() throws IOException {
    miner.runTo(5, 1);
    assertThat(miner.predictions).containsExactly(entry(3, true), entry(4, true), entry(5, true));
    assertThat(miner.heightsWon()).containsExactly(2, 3, 4);
    assertThat(miner.results.subList(1, 3))
        .allSatisfy(
            result -> assertThat(result.mined().search().seconds()).isBetween(599.9, 600.1));
    assertThat(miner.nonceSearch.jobs).hasSize(4);
    assertThat(listings.get() / 3).isBetween(8, 16);
  }

  @Test
  void aLateEntryThatChangesTheWinnersStartsTheSearchAgain() throws IOException {
    runToSecondsBeforeTheEndOfBlockTwo(2.5);
    assertThat(miner.nonceSearch.jobs).hasSize(2);
    miner.publish(anotherWinner());
    miner.runTo(4, 1);

    assertThat(miner.predictions).containsEntry(3, true);
    assertThat(miner.results.getLast().mined().search().seconds()).isBetween(596.0, 598.0);
    assertThat(miner.heightsWon()).containsExactly(2, 3);
  }

  @Test
  void aLateEntryThatChangesNothingCostsNothing() throws IOException {
    runToSecondsBeforeTheEndOfBlockTwo(2.5);
    miner.publish(junk(0, 1));
    miner.runTo(3, 1);
    assertThat(miner.predictions).containsEntry(3, true);
    assertThat(miner.nonceSearch.jobs).hasSize(2);
  }

  @Test
  void aWrongPredictionIsDroppedAtMinuteOneAndNothingOfItIsPaidFor() throws IOException {
    runToSecondsBeforeTheEndOfBlockTwo(0.05);
    miner.publish(anotherWinner());
    miner.runTo(4, 1);

    BlockResult next = miner.results.getLast();
    assertThat(miner.predictions).containsEntry(3, false);
    assertThat(next.mined().search().seconds()).isBetween(534.0, 535.0);
    assertThat(next.winningPlaces()).hasSize(3);
    assertThat(miner.credits()).isEqualTo(994);
  }

  @Test
  void aPredictionThatCanNeverBeCheckedIsNeverPaidFor() throws IOException {
    miner.runTo(3, 0);
    assertThat(miner.nonceSearch.running).isTrue();
    miner.link.losesRequest =
        request -> request.contains(FlakyLink.ENTRY_CALL) || request.contains("entry-block");
    miner.runTo(4, 0);
    assertThat(miner.credits()).isEqualTo(997);
    assertThat(miner.predictions).isEmpty();
    assertThat(miner.nonceSearch.running).isFalse();
  }

  @Test
  void aStallBetweenBlocksDoesNotLeaveTheRecordWithOldPrices() throws IOException {
    miner.runTo(3, 0);
    miner.testnet.devnet.begin(new ActiveFault(Fault.STALL, 0));
    miner.runFor(Duration.ofMinutes(30));
    miner.testnet.devnet.end(new ActiveFault(Fault.STALL, 0));
    Instant resumed = miner.testnet.now();
    miner.runTo(4, 1);

    assertThat(miner.predictions).doesNotContainKey(3);
    assertThat(miner.results.getLast().mined().prices().choices())
        .allSatisfy(
            choice ->
                assertThat(choice.chosen().orElseThrow().time())
                    .isAfter(resumed.minus(Duration.ofMinutes(5))));
  }

  @Test
  void theSettingTurnsItOffAndTheNodeIsNotAsked() throws IOException {
    miner.predict = false;
    miner.runTo(3, 0);
    assertThat(miner.nonceSearch.jobs).hasSize(1);
    assertThat(listings).hasValue(0);
  }

  @Test
  void editedSettingsAreNotPredictedWith() throws IOException {
    miner.runTo(2, 5);
    miner.policy = new SubmissionPolicy(2, 200, Optional.empty());
    miner.runTo(4, 1);
    assertThat(miner.predictions).containsOnlyKeys(4);
    assertThat(miner.results.getLast().landed()).isEqualTo(2);
  }

  @Test
  void aFloodIsListedOnceAndNotFetched() throws IOException {
    miner.runTo(2, 7);
    for (int i = 0; i <= PendingRecords.MOST_ENTRIES; i++) {
      miner.publish(junk(i, 1));
    }
    fetches.set(0);
    miner.runTo(3, 0);
    assertThat(listings).hasValue(1);
    assertThat(fetches).hasValue(0);
    assertThat(miner.credits()).isEqualTo(997);
  }

  @Test
  void hugeNoncesAreNotHashedForAPrediction() throws IOException {
    miner.runTo(2, 7);
    for (int i = 0; i < 8; i++) {
      miner.publish(junk(i, 9000));
    }
    miner.runTo(3, 1);
    assertThat(listings).hasValue(1);
    assertThat(miner.predictions).isEmpty();
  }

  @Test
  void aNodeThatRefusesToListIsMinedAsWithoutPrediction() throws IOException {
    miner.link.refuses = request -> request.contains("pending-entries");
    miner.runTo(4, 1);
    assertThat(miner.predictions).isEmpty();
    assertThat(miner.heightsWon()).containsExactly(2, 3);
    assertThat(miner.nodeEvents).isEmpty();
  }

  @Test
  void rivalsInTheLastMomentCostUnderOnePercentWhenTheyAreSeen() throws IOException {
    replaceNetwork(new SteppedNetwork(1, 0, RivalTiming.LAST_MOMENT));
    miner.fund(1000);
    miner.runTo(6, 1);
    assertThat(miner.nonceSearch.jobs).hasSizeGreaterThan(8);
    assertThat(miner.results)
        .filteredOn(result -> miner.predictions.getOrDefault(result.mined().height(), false))
        .isNotEmpty()
        .allMatch(result -> result.mined().search().seconds() >= 0.99 * 600);
  }

  private void runToSecondsBeforeTheEndOfBlockTwo(double seconds) throws IOException {
    miner.runTo(2, 9);
    miner.runFor(Duration.ofMillis(60_000 - (long) (1000 * seconds)));
  }

  /** Our own record of block 2 under another nonce, with enough work to beat a rival. */
  private Entry anotherWinner() throws IOException {
    Entry ours = miner.node().entry(miner.testnet.paidBy(miner.payer, 2).getFirst().entryHash());
    Hash oprHash = Hash.sha256(ours.content());
    ByteString nonce =
        IntStream.range(0, 500)
            .mapToObj(i -> ByteString.encodeUtf8("late " + i))
            .max(
                Comparator.comparing(
                    candidate -> SteppedNetwork.WORK.difficulty(oprHash, candidate)))
            .orElseThrow();
    Difficulty difficulty = SteppedNetwork.WORK.difficulty(oprHash, nonce);
    return new Entry(
        ours.chainId(), PriceRecord.extIds(nonce, difficulty, OprVersion.V5), ours.content());
  }

  private static Entry junk(int number, int nonceBytes) {
    return new Entry(
        Devnet.NETWORK.recordChain(),
        List.of(ByteString.of(new byte[nonceBytes])),
        ByteString.encodeUtf8("junk " + number));
  }
}
