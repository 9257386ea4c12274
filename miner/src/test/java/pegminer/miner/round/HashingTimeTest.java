package pegminer.miner.round;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pegminer.devnet.ActiveFault;
import pegminer.devnet.Fault;
import pegminer.miner.submit.Submission;
import pegminer.miner.submit.SubmissionPolicy;

@Tag("integration")
class HashingTimeTest extends RoundScenario {
  @BeforeEach
  void fund() {
    miner.fund(1000);
  }

  @Test
  void withoutPredictionItHashesFromMinuteOneUntilLateInMinuteNine() throws IOException {
    miner.predict = false;
    miner.runTo(4, 1);
    assertThat(miner.results)
        .hasSize(2)
        .allSatisfy(
            result -> {
              assertThat(result.mined().search().seconds() / 600).isBetween(0.891, 0.892);
              assertThat(result.landed()).isEqualTo(3);
            });
  }

  @Test
  void sendsTheSafeFindsEarlyAndEndsWithTheBestOfAll() throws IOException {
    miner.policy = new SubmissionPolicy(30, 0, Optional.empty());
    miner.runTo(2, 7);
    assertThat(miner.credits()).isEqualTo(1000);
    miner.runTo(2, 9);
    assertThat(1000 - miner.credits()).isBetween(23L, 27L);
    miner.runTo(3, 1);
    MinedBlock block = miner.results.getFirst().mined();
    assertThat(block.submitted())
        .map(Submission::find)
        .hasSize(30)
        .isEqualTo(block.search().best());
  }

  @Test
  void theSearchIsToldWhenFindsWillBeSentEarly() throws IOException {
    miner.runTo(2, 2);
    assertThat(miner.nonceSearch.jobs.getLast().checkpoints())
        .map(Duration::toSeconds)
        .containsExactly(54L, 114L);
  }

  @Test
  void aBatchThatEndsLateHasItsSafeFindsSentWithinTheMinute() throws IOException {
    miner.policy = new SubmissionPolicy(30, 0, Optional.empty());
    // Minute 8 begins at 0.80 of the search, and minute 9 at 0.91.
    miner.nonceSearch.finishedBy = _ -> 0;
    miner.runTo(2, 8);
    assertThat(miner.credits()).isEqualTo(1000);
    // Nothing is safe at minute 9 itself, so whatever is sent by then went within minute 8.
    miner.nonceSearch.finishedBy = share -> share < 0.82 || share > 0.9 ? 0 : 0.82;
    miner.runTo(2, 9);
    assertThat(1000 - miner.credits()).isBetween(19L, 23L);
  }

  @Test
  void aSlowNodeMovesTheDeadlineAndNoRecordIsLate() throws IOException {
    miner.predict = false;
    miner.testnet.devnet.begin(new ActiveFault(Fault.SLOW, 0));
    miner.runTo(4, 2);
    assertThat(miner.results)
        .hasSize(2)
        .allSatisfy(result -> assertThat(result.landed()).isEqualTo(3));
    assertThat(miner.results.getLast().mined().search().seconds() / 600).isBetween(0.8, 0.86);
  }

  @Test
  void aSlowNodeIsPredictedOnAndNoRecordIsLate() throws IOException {
    miner.testnet.devnet.begin(new ActiveFault(Fault.SLOW, 0));
    miner.runTo(4, 2);
    assertThat(miner.results).hasSize(2).allMatch(result -> result.landed() == 3);
    assertThat(miner.results.getLast().mined().search().seconds() / 600).isGreaterThan(0.96);
  }

  @Test
  void slowWritesMoveTheDeadlineThoughReadsAreQuick() throws IOException {
    miner.policy = new SubmissionPolicy(1, 0, Optional.empty());
    miner.link.losesRequest =
        request -> {
          if (request.matches(".*(commit|reveal)-entry.*")) {
            miner.testnet.advanceTo(miner.testnet.now().plusSeconds(8));
          }
          return false;
        };
    miner.runTo(7, 1);
    assertThat(miner.results)
        .allMatch(result -> result.graded().valid().size() == result.graded().entries().size());
    assertThat(miner.results.getLast().landed()).isOne();
  }

  @Test
  void aMinuteNineThatStartsLateIsShortAndAllRecordsStillLand() throws IOException {
    miner.runTo(2, 8);
    miner.testnet.devnet.begin(new ActiveFault(Fault.LATE_MINUTE, 0));
    miner.runTo(2, 9);
    Instant nineBegan = miner.testnet.now();
    miner.runTo(3, 0);
    assertThat(Duration.between(nineBegan, miner.testnet.now())).hasSeconds(33);

    miner.runTo(5, 1);
    assertThat(miner.results).hasSize(3).allMatch(result -> result.landed() == 3);
    assertThat(miner.warnings).isEmpty();
  }

  @Test
  void aFollowerThatLagsItsLeaderByMoreThanTheMarginIsAllowedFor() throws IOException {
    miner.testnet.devnet.begin(new ActiveFault(Fault.FOLLOWER_LAG, 0));
    miner.runTo(5, 2);
    assertThat(miner.results).hasSize(3).allMatch(result -> result.landed() == 3);
    assertThat(miner.credits()).isEqualTo(991);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 4, 6, 8})
  void noRecordIsLateWhereEveryMinuteSeemsToBeginBeforeItsTick(int from) throws IOException {
    miner.urls = miner.testnet.devnet.urls();
    miner.nonceSearch.noncesPerJob = 5;
    miner.runTo(2, from);
    List<ActiveFault> faults =
        Stream.of(Fault.SKIP, Fault.FOLLOWER_LAG, Fault.LATE_MINUTE)
            .map(fault -> new ActiveFault(fault, 0))
            .toList();
    faults.forEach(miner.testnet.devnet::begin);
    miner.runTo(4, 2);
    faults.forEach(miner.testnet.devnet::end);
    miner.runTo(6, 2);
    assertThat(miner.results.stream().mapToLong(BlockResult::landed).sum())
        .isEqualTo(1000 - miner.credits());
    assertThat(miner.results.getLast().landed()).as("once the faults are over").isEqualTo(3);
  }

  @Test
  void aNodeThatHangsCostsNoCreditWhileAnotherAnswers() throws IOException {
    miner.urls = miner.testnet.devnet.urls();
    miner.testnet.devnet.begin(new ActiveFault(Fault.HANG, 0));
    miner.runTo(6, 3);
    assertThat(miner.nodeEvents).contains("using 2");
    assertThat(miner.heightsWon()).containsExactly(2, 3, 4, 5);
    assertThat(miner.results.stream().mapToLong(BlockResult::landed).sum())
        .isEqualTo(1000 - miner.credits());
  }

  @Test
  void aStallLengthensTheSearchAndDelaysThePayments() throws IOException {
    miner.runTo(2, 5);
    miner.testnet.devnet.begin(new ActiveFault(Fault.STALL, 0));
    miner.runFor(Duration.ofMinutes(20));
    assertThat(miner.credits()).isEqualTo(1000);
    assertThat(miner.nodeEvents)
        .singleElement()
        .asString()
        .contains("stalled in minute 5 of block 2");
    miner.testnet.devnet.end(new ActiveFault(Fault.STALL, 0));
    miner.runTo(3, 1);
    assertThat(miner.results.getFirst().mined().search().elapsed())
        .isGreaterThan(Duration.ofMinutes(28));
    assertThat(miner.heightsWon()).containsExactly(2);
  }

  @Test
  void aNodeWhoseClockIsSetBackInMinuteNineGainsNoTime() throws IOException {
    miner.runTo(2, 9);
    miner.link.rewrite =
        (_, body) ->
            body.replaceFirst(
                "\"currenttime\":\\d+",
                "\"currenttime\":" + (miner.testnet.now().getEpochSecond() - 600) + "000000000");
    miner.runTo(3, 1);
    assertThat(miner.results).singleElement().returns(3L, BlockResult::landed);
  }

  @Test
  void everyEntryIsFetchedBeforeItsBlockIsSaved() throws IOException {
    miner.runTo(3, 0);
    AtomicInteger fetched = new AtomicInteger();
    miner.link.losesRequest =
        request -> request.contains(FlakyLink.ENTRY_CALL) && fetched.incrementAndGet() > 0;
    miner.runTo(3, 1);
    assertThat(fetched).as("entries that were left to fetch").hasValue(0);
    assertThat(miner.nonceSearch.jobs).hasSize(2);
  }

  @Test
  void aLongChainCostsNoMoreToJoinThanAShortOne() throws IOException {
    replaceNetwork(new SteppedNetwork(2, 40));
    miner.fund(10);
    AtomicInteger fetched = new AtomicInteger();
    miner.link.losesRequest =
        request -> request.contains(FlakyLink.ENTRY_CALL) && fetched.incrementAndGet() > 8 * 32;
    miner.read();
    assertThat(miner.nonceSearch.jobs).hasSize(1);
    miner.link.losesRequest = _ -> false;
    miner.runTo(43, 1);
    assertThat(miner.heightsWon()).containsExactly(42);
    assertThat(miner.results.getFirst().graded().isPresumed()).isTrue();
  }
}
