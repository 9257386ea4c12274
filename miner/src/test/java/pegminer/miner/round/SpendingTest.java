package pegminer.miner.round;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import okio.ByteString;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pegminer.devnet.ActiveFault;
import pegminer.devnet.Devnet;
import pegminer.devnet.Fault;
import pegminer.factom.Commit;
import pegminer.factom.Entry;
import pegminer.miner.money.Credits;
import pegminer.miner.submit.SubmissionPolicy;

@Tag("integration")
class SpendingTest extends RoundScenario {
  @Test
  void aKillAtAnyMomentOfSubmittingLosesNothingAndPaysOnce() throws IOException {
    miner.fund(1000);
    miner.nonceSearch.noncesPerJob = 6;
    miner.policy = new SubmissionPolicy(3, 0, Optional.empty());
    int height = 2;
    for (int looks = 0; looks < 42; looks += 2, height++) {
      int delay = looks;
      miner.runTo(height, 7);
      miner.nonceSearch.onFinds =
          () ->
              miner.looksUntilKilled = miner.looksUntilKilled < 0 ? delay : miner.looksUntilKilled;
      int next = height + 1;
      assertThatThrownBy(() -> miner.runTo(next, 0)).isInstanceOf(MinerUnderTest.Killed.class);
      miner.nonceSearch.onFinds = () -> {};
      miner.start();
      miner.runTo(next, 1);
      assertThat(miner.results.getLast().mined().height()).isEqualTo(height);
      assertThat(miner.results.getLast().landed()).as("killed after %d", looks).isEqualTo(3);
      assertThat(miner.testnet.paidBy(miner.payer, height)).hasSize(3);
    }
  }

  @Test
  void aRestartRevealsWhatWasPaidForThoughItIsTooLateToHash() throws IOException {
    killAfterTheLastCommit();
    miner.start();
    miner.runTo(3, 1);
    assertThat(miner.nonceSearch.jobs).hasSize(1);
    assertThat(miner.results).singleElement().returns(3L, BlockResult::landed);
    assertThat(miner.credits()).isZero();
  }

  @Test
  void aRestartInMinuteNineStillCompletesABlockThatIsPartlyPaidFor() throws IOException {
    miner.fund(100);
    miner.runTo(2, 9);
    assertThat(miner.credits()).isEqualTo(98);
    miner.start();
    miner.runTo(3, 1);
    assertThat(miner.results).singleElement().returns(3L, BlockResult::landed);
  }

  @Test
  void aRestartAfterTheBlockRevealsNothing() throws IOException {
    killAfterTheLastCommit();
    miner.sleepThrough(2);
    miner.start();
    miner.runTo(4, 1);
    assertThat(miner.testnet.devnet.recordsAt(2)).hasSize(32);
    assertThat(miner.testnet.devnet.recordsAt(3)).hasSize(30);
  }

  @Test
  void linesFromAnotherHistoryOfTheSameNetworkAreNotPaidAgain() throws IOException {
    miner.fund(100);
    miner.runTo(4, 0);
    // The same start gives the same first block, and another seed other blocks after it.
    miner.testnet.devnet.close();
    miner.testnet = new SteppedNetwork(60_001, 1);
    miner.link.target = miner.testnet.devnet.url();
    miner.fund(100);
    miner.start();
    miner.runTo(4, 1);
    assertThat(miner.nodeEvents).doesNotContain("reset");
    assertThat(miner.results.getLast().winningPlaces()).hasSize(3);
    assertThat(miner.credits()).isEqualTo(97);
  }

  @Test
  void afterABlockInWhichNothingGotInOnlyOneRecordIsRisked() throws IOException {
    miner.fund(100);
    miner.link.swallowsReveal = () -> true;
    miner.runTo(5, 1);
    assertThat(miner.credits()).isEqualTo(95);
    miner.link.swallowsReveal = () -> false;
    miner.runTo(6, 1);
    assertThat(miner.results.getLast().landed()).isEqualTo(3);
  }

  @Test
  void theDailyCapOutlastsRestartsAndLiftsAfterADay() throws IOException {
    miner.fund(100);
    miner.policy = new SubmissionPolicy(3, 200, Optional.of(new Credits(5)));
    miner.runTo(3, 1);
    miner.start();
    miner.runTo(5, 1);
    assertThat(miner.credits()).isEqualTo(95);
    assertThat(miner.waits).isNotEmpty().allMatch(reason -> reason.contains("credits.max_per_day"));
    miner.clockSkew = Duration.ofDays(-3);
    miner.start();
    miner.runTo(6, 1);
    assertThat(miner.credits()).isEqualTo(95);
    miner.clockSkew = Duration.ofDays(2);
    miner.start();
    miner.runTo(7, 1);
    assertThat(miner.credits()).as("after the clock was set forward").isEqualTo(95);
    miner.sleepThrough(24 * 60);
    miner.runTo(miner.testnet.place() / 10 + 1, 0);
    assertThat(miner.credits()).as("after a day").isEqualTo(92);
  }

  @Test
  void aDryRunNeedsNoCreditsAndSendsNothing() throws IOException {
    miner.dryRun = true;
    List<String> writes = new CopyOnWriteArrayList<>();
    miner.link.losesRequest =
        request -> request.matches(".*(commit|reveal)-.*") && writes.add(request);
    miner.runTo(3, 1);
    assertThat(writes).isEmpty();
    assertThat(miner.results.getFirst().mined().submitted()).isEmpty();
    assertThat(miner.results.getFirst().mined().withheld()).hasSize(3);
  }

  @Test
  void nothingIsPaidThatCannotBeJournalled() throws IOException {
    miner.fund(100);
    miner.runTo(2, 5);
    miner.journalFile.update("PRAGMA query_only = true");
    miner.runTo(3, 1);
    assertThat(miner.credits()).isEqualTo(100);
    assertThat(miner.warnings)
        .singleElement()
        .asString()
        .contains("after 0 of 3", "cannot write the journal");
  }

  @Test
  void aCommitThatIsRefusedIsNotCountedAsSubmitted() throws IOException {
    miner.fund(100);
    miner.link.refuses = request -> request.contains("commit-entry");
    miner.runTo(3, 1);
    assertThat(miner.results.getFirst().mined().submitted()).isEmpty();
    assertThat(miner.warnings)
        .singleElement()
        .asString()
        .contains("after 0 of 3", "Invalid params");
  }

  @Test
  void aCommitInDoubtIsNotLeftWaitingForCredits() throws IOException {
    miner.fund(1);
    miner.link.losesRequest = request -> request.contains("commit-entry");
    miner.runTo(2, 8);
    Entry elsewhere = new Entry(Devnet.NETWORK.recordChain(), List.of(), ByteString.EMPTY);
    miner.node().commit(Commit.ofEntry(elsewhere, miner.payer, miner.testnet.now()));
    miner.link.losesRequest = _ -> false;
    miner.runTo(3, 1);
    miner.fund(10);
    assertThat(miner.credits()).isEqualTo(10);
  }

  @ParameterizedTest
  @CsvSource({"2, 9", "3, 0"})
  void recordsThatARestartedNodeForgotAreSentAgain(int height, int minute) throws IOException {
    miner.fund(100);
    miner.runTo(height, minute);
    miner.testnet.devnet.begin(new ActiveFault(Fault.RESTART, 0));
    miner.runFor(Duration.ofMinutes(2));
    miner.testnet.devnet.end(new ActiveFault(Fault.RESTART, 0));
    assertThat(miner.credits()).isEqualTo(100);
    miner.runTo(3, 1);
    assertThat(miner.results).singleElement().returns(3L, BlockResult::landed);
    assertThat(miner.credits()).isEqualTo(97);
  }

  @Test
  void aNodeThatRestartsBeforeItHasSavedOurBlockGivesOneTrueReport() throws IOException {
    miner.fund(100);
    miner.runTo(5, 0);
    miner.testnet.devnet.begin(new ActiveFault(Fault.RESTART, 0));
    miner.runFor(Duration.ofMinutes(1));
    miner.testnet.devnet.end(new ActiveFault(Fault.RESTART, 0));
    miner.runFor(Duration.ofMinutes(12));

    assertThat(miner.warnings).isEmpty();
    assertThat(miner.heightsWon()).containsExactly(2, 3, 4);
    assertThat(miner.results.getLast().mined().search().hashes()).isPositive();
    assertThat(miner.results.getLast().landed()).isEqualTo(3);
    assertThat(miner.credits()).isEqualTo(91);
  }

  private void killAfterTheLastCommit() throws IOException {
    miner.fund(3);
    miner.runTo(2, 9);
    miner.afterCommit = () -> miner.looksUntilKilled = 0;
    assertThatThrownBy(() -> miner.runTo(3, 0)).isInstanceOf(MinerUnderTest.Killed.class);
    assertThat(miner.credits()).isZero();
    miner.afterCommit = () -> {};
  }
}
