package pegminer.miner.round;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import pegminer.devnet.ActiveFault;
import pegminer.devnet.Fault;
import pegminer.miner.submit.Submission;
import pegminer.miner.submit.SubmissionPolicy;

class HashingTimeTest extends RoundScenario {
  @BeforeEach
  void fund() {
    rig.fund(1000);
  }

  @Test
  void hashesFromMinuteOneUntilLateInMinuteNine() throws IOException {
    rig.runTo(4, 1);
    assertThat(rig.results)
        .hasSize(2)
        .allSatisfy(
            result -> {
              assertThat(result.mined().search().seconds() / 600).isBetween(0.879, 0.88);
              assertThat(result.landed()).isEqualTo(3);
            });
  }

  @Test
  void sendsTheSafeFindsEarlyAndEndsWithTheBestOfAll() throws IOException {
    rig.policy = new SubmissionPolicy(30, 0, 0);
    rig.runTo(2, 7);
    assertThat(rig.credits()).isEqualTo(1000);
    rig.runTo(2, 9);
    assertThat(1000 - rig.credits()).isBetween(23L, 27L);
    rig.runTo(3, 1);
    MinedBlock block = rig.results.getFirst().mined();
    assertThat(block.submitted())
        .map(Submission::find)
        .hasSize(30)
        .isEqualTo(block.search().best());
  }

  @Test
  void theSearchIsToldWhenFindsWillBeSentEarly() throws IOException {
    rig.runTo(2, 2);
    assertThat(rig.nonceSearch.jobs.getLast().checkpoints())
        .map(Duration::toSeconds)
        .containsExactly(47L, 107L);
  }

  @Test
  void aBatchThatEndsLateHasItsSafeFindsSentWithinTheMinute() throws IOException {
    rig.policy = new SubmissionPolicy(30, 0, 0);
    // Minute 8 begins at 0.80 of the search, and minute 9 at 0.91.
    rig.nonceSearch.finishedBy = _ -> 0;
    rig.runTo(2, 8);
    assertThat(rig.credits()).isEqualTo(1000);
    // Nothing is safe at minute 9 itself, so whatever is sent by then went within minute 8.
    rig.nonceSearch.finishedBy = share -> share < 0.82 || share > 0.9 ? 0 : 0.82;
    rig.runTo(2, 9);
    assertThat(1000 - rig.credits()).isBetween(19L, 23L);
  }

  @Test
  void aSlowNodeMovesTheDeadlineAndNoRecordIsLate() throws IOException {
    rig.world.devnet.begin(new ActiveFault(Fault.SLOW, 0));
    rig.runTo(4, 2);
    assertThat(rig.results)
        .hasSize(2)
        .allSatisfy(result -> assertThat(result.landed()).isEqualTo(3));
    assertThat(rig.results.getLast().mined().search().seconds() / 600).isBetween(0.8, 0.86);
  }

  @Test
  void slowWritesMoveTheDeadlineThoughReadsAreQuick() throws IOException {
    rig.policy = new SubmissionPolicy(1, 0, 0);
    rig.link.losesRequest =
        request -> {
          if (request.matches(".*(commit|reveal)-entry.*")) {
            rig.world.advanceTo(rig.world.now().plusSeconds(8));
          }
          return false;
        };
    rig.runTo(7, 1);
    assertThat(rig.results)
        .allMatch(result -> result.graded().valid().size() == result.graded().entries().size());
    assertThat(rig.results.getLast().landed()).isOne();
  }

  @Test
  void aStallLengthensTheSearchAndDelaysThePayments() throws IOException {
    rig.runTo(2, 5);
    rig.world.devnet.begin(new ActiveFault(Fault.STALL, 0));
    rig.runFor(Duration.ofMinutes(20));
    assertThat(rig.credits()).isEqualTo(1000);
    assertThat(rig.nodeEvents)
        .singleElement()
        .asString()
        .contains("stalled in minute 5 of block 2");
    rig.world.devnet.end(new ActiveFault(Fault.STALL, 0));
    rig.runTo(3, 1);
    assertThat(rig.results.getFirst().mined().search().elapsed())
        .isGreaterThan(Duration.ofMinutes(28));
    assertThat(rig.heightsWon()).containsExactly(2);
  }

  @Test
  void aNodeWhoseClockIsSetBackInMinuteNineGainsNoTime() throws IOException {
    rig.runTo(2, 9);
    rig.link.rewrite =
        (_, body) ->
            body.replaceFirst(
                "\"currenttime\":\\d+",
                "\"currenttime\":" + (rig.world.now().getEpochSecond() - 600) + "000000000");
    rig.runTo(3, 1);
    assertThat(rig.results).singleElement().returns(3L, BlockResult::landed);
  }

  @Test
  void everyEntryIsFetchedBeforeItsBlockIsSaved() throws IOException {
    rig.runTo(3, 0);
    AtomicInteger fetched = new AtomicInteger();
    rig.link.losesRequest =
        request -> request.contains("raw-data") && fetched.incrementAndGet() > 1;
    rig.runTo(3, 1);
    assertThat(fetched).as("the entry block alone").hasValue(1);
    assertThat(rig.nonceSearch.jobs).hasSize(2);
  }

  @Test
  void aLongChainCostsNoMoreToJoinThanAShortOne() throws IOException {
    replaceNetwork(new SteppedNetwork(2, 40));
    rig.fund(10);
    AtomicInteger fetched = new AtomicInteger();
    rig.link.losesRequest =
        request -> request.contains("raw-data") && fetched.incrementAndGet() > 8 * 32;
    rig.read();
    assertThat(rig.nonceSearch.jobs).hasSize(1);
    rig.link.losesRequest = _ -> false;
    rig.runTo(43, 1);
    assertThat(rig.heightsWon()).containsExactly(42);
    assertThat(rig.results.getFirst().graded().isPresumed()).isTrue();
  }
}
