package pegminer.miner.round;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("integration")
class PauseTest extends RoundScenario {
  @BeforeEach
  void fund() {
    miner.fund(100);
  }

  @Test
  void nothingIsHashedOrPaidForUntilItIsResumedWithinABlock() throws IOException {
    miner.runTo(2, 4);
    miner.setPaused(true);
    assertThat(miner.nonceSearch.running).isFalse();
    miner.runTo(4, 3);
    assertThat(miner.nonceSearch.jobs).hasSize(1);
    assertThat(miner.credits()).isEqualTo(100);
    miner.setPaused(false);
    miner.runTo(5, 1);
    assertThat(miner.heightsWon()).containsExactly(4);
  }

  @Test
  void aBlockThatIsPartlyPaidForIsFinishedAndTheNextIsNotPredicted() throws IOException {
    miner.runTo(2, 9);
    assertThat(miner.credits()).isBetween(98L, 99L);
    miner.setPaused(true);
    miner.runTo(4, 1);
    assertThat(miner.results).singleElement().returns(3L, BlockResult::landed);
    assertThat(miner.nonceSearch.jobs).hasSize(1);
  }

  @Test
  void findsThatWereWaitingForTheNodeAreNotPaidFor() throws IOException {
    miner.runTo(2, 7);
    miner.link.losesRequest = request -> request.contains("entry-credit-balance");
    miner.runTo(2, 9);
    miner.setPaused(true);
    miner.link.losesRequest = _ -> false;
    miner.runTo(3, 1);
    assertThat(miner.credits()).isEqualTo(100);
  }

  @Test
  void aPredictedSearchIsStoppedToo() throws IOException {
    miner.runTo(3, 0);
    assertThat(miner.nonceSearch.running).isTrue();
    miner.setPaused(true);
    assertThat(miner.nonceSearch.running).isFalse();
    miner.setPaused(false);
    miner.runTo(4, 1);
    assertThat(miner.heightsWon()).containsExactly(2, 3);
  }
}
