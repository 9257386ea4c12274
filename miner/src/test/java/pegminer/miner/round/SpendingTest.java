package pegminer.miner.round;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import okio.ByteString;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pegminer.devnet.ActiveFault;
import pegminer.devnet.Devnet;
import pegminer.devnet.Fault;
import pegminer.factom.Commit;
import pegminer.factom.Entry;
import pegminer.miner.submit.SubmissionPolicy;

class SpendingTest extends RoundScenario {
  @Test
  void aKillAtAnyMomentOfSubmittingLosesNothingAndPaysOnce() throws IOException {
    rig.fund(1000);
    rig.nonceSearch.noncesPerJob = 50;
    rig.policy = new SubmissionPolicy(3, 0, 0);
    int height = 2;
    for (int looks = 0; looks < 42; looks += 2, height++) {
      int delay = looks;
      rig.runTo(height, 7);
      rig.nonceSearch.onFinds =
          () -> rig.looksUntilKilled = rig.looksUntilKilled < 0 ? delay : rig.looksUntilKilled;
      int next = height + 1;
      assertThatThrownBy(() -> rig.runTo(next, 0)).isInstanceOf(MinerUnderTest.Killed.class);
      rig.nonceSearch.onFinds = () -> {};
      rig.start();
      rig.runTo(next, 1);
      assertThat(rig.results.getLast().mined().height()).isEqualTo(height);
      assertThat(rig.results.getLast().landed()).as("killed after %d", looks).isEqualTo(3);
      assertThat(rig.world.paidBy(rig.payer, height)).hasSize(3);
    }
  }

  @Test
  void aRestartRevealsWhatWasPaidForThoughItIsTooLateToHash() throws IOException {
    killAfterTheLastCommit();
    rig.start();
    rig.runTo(3, 1);
    assertThat(rig.nonceSearch.jobs).hasSize(1);
    assertThat(rig.results).singleElement().returns(3L, BlockResult::landed);
    assertThat(rig.credits()).isZero();
  }

  @Test
  void aRestartInMinuteNineStillCompletesABlockThatIsPartlyPaidFor() throws IOException {
    rig.fund(100);
    rig.runTo(2, 9);
    assertThat(rig.credits()).isEqualTo(98);
    rig.start();
    rig.runTo(3, 1);
    assertThat(rig.results).singleElement().returns(3L, BlockResult::landed);
  }

  @Test
  void aRestartAfterTheBlockRevealsNothing() throws IOException {
    killAfterTheLastCommit();
    rig.sleepThrough(2);
    rig.start();
    rig.runTo(4, 1);
    assertThat(rig.world.devnet.recordsAt(2)).hasSize(32);
    assertThat(rig.world.devnet.recordsAt(3)).hasSize(30);
  }

  @Test
  void linesFromAnotherHistoryOfTheSameNetworkAreNotPaidAgain() throws IOException {
    rig.fund(100);
    rig.runTo(4, 0);
    // The same start gives the same first block, and another seed other blocks after it.
    rig.world.devnet.close();
    rig.world = new SteppedNetwork(60_001, 1);
    rig.link.target = rig.world.devnet.url();
    rig.fund(100);
    rig.start();
    rig.runTo(4, 1);
    assertThat(rig.nodeEvents).doesNotContain("reset");
    assertThat(rig.results.getLast().winningPlaces()).hasSize(3);
    assertThat(rig.credits()).isEqualTo(97);
  }

  @Test
  void afterABlockInWhichNothingGotInOnlyOneRecordIsRisked() throws IOException {
    rig.fund(100);
    rig.link.swallowsReveal = () -> true;
    rig.runTo(5, 1);
    assertThat(rig.credits()).isEqualTo(95);
    rig.link.swallowsReveal = () -> false;
    rig.runTo(6, 1);
    assertThat(rig.results.getLast().landed()).isEqualTo(3);
  }

  @Test
  void theDailyCapOutlastsRestartsAndLiftsAfterADay() throws IOException {
    rig.fund(100);
    rig.policy = new SubmissionPolicy(3, 200, 5);
    rig.runTo(3, 1);
    rig.start();
    rig.runTo(5, 1);
    assertThat(rig.credits()).isEqualTo(95);
    assertThat(rig.waits).isNotEmpty().allMatch(reason -> reason.contains("credits.max_per_day"));
    rig.clockSkew = Duration.ofDays(-3);
    rig.start();
    rig.runTo(6, 1);
    assertThat(rig.credits()).isEqualTo(95);
    rig.clockSkew = Duration.ofDays(1);
    rig.start();
    rig.runTo(7, 1);
    assertThat(rig.credits()).isEqualTo(92);
  }

  @Test
  void aDryRunNeedsNoCreditsAndSendsNothing() throws IOException {
    rig.dryRun = true;
    List<String> writes = new CopyOnWriteArrayList<>();
    rig.link.losesRequest =
        request -> request.matches(".*(commit|reveal)-.*") && writes.add(request);
    rig.runTo(3, 1);
    assertThat(writes).isEmpty();
    assertThat(rig.results.getFirst().mined().submitted()).isEmpty();
    assertThat(rig.results.getFirst().mined().withheld()).hasSize(3);
  }

  @Test
  void nothingIsPaidThatCannotBeJournalled() throws IOException {
    rig.fund(100);
    rig.runTo(2, 5);
    rig.journalFile.update("PRAGMA query_only = true");
    rig.runTo(3, 1);
    assertThat(rig.credits()).isEqualTo(100);
    assertThat(rig.warnings)
        .singleElement()
        .asString()
        .contains("after 0 of 3", "cannot write the journal");
  }

  @Test
  void aCommitThatIsRefusedIsNotCountedAsSubmitted() throws IOException {
    rig.fund(100);
    rig.link.refuses = request -> request.contains("commit-entry");
    rig.runTo(3, 1);
    assertThat(rig.results.getFirst().mined().submitted()).isEmpty();
    assertThat(rig.warnings).singleElement().asString().contains("after 0 of 3", "Invalid params");
  }

  @Test
  void aCommitInDoubtIsNotLeftWaitingForCredits() throws IOException {
    rig.fund(1);
    rig.link.losesRequest = request -> request.contains("commit-entry");
    rig.runTo(2, 8);
    Entry elsewhere = new Entry(Devnet.NETWORK.recordChain(), List.of(), ByteString.EMPTY);
    rig.node().commit(Commit.ofEntry(elsewhere, rig.payer, rig.world.now()));
    rig.link.losesRequest = _ -> false;
    rig.runTo(3, 1);
    rig.fund(10);
    assertThat(rig.credits()).isEqualTo(10);
  }

  @ParameterizedTest
  @CsvSource({"2, 9", "3, 0"})
  void recordsThatARestartedNodeForgotAreSentAgain(int height, int minute) throws IOException {
    rig.fund(100);
    rig.runTo(height, minute);
    rig.world.devnet.begin(new ActiveFault(Fault.RESTART, 0));
    rig.runFor(Duration.ofMinutes(2));
    rig.world.devnet.end(new ActiveFault(Fault.RESTART, 0));
    assertThat(rig.credits()).isEqualTo(100);
    rig.runTo(3, 1);
    assertThat(rig.results).singleElement().returns(3L, BlockResult::landed);
    assertThat(rig.credits()).isEqualTo(97);
  }

  private void killAfterTheLastCommit() throws IOException {
    rig.fund(3);
    rig.runTo(2, 9);
    rig.afterCommit = () -> rig.looksUntilKilled = 0;
    assertThatThrownBy(() -> rig.runTo(3, 0)).isInstanceOf(MinerUnderTest.Killed.class);
    assertThat(rig.credits()).isZero();
    rig.afterCommit = () -> {};
  }
}
