package pegminer.app.staking;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import org.junit.jupiter.api.Test;
import pegminer.app.process.Problem;
import pegminer.miner.staking.StakingEvent;

class StakingStateTest {
  private Instant now = Instant.EPOCH;
  private final StakingState state = new StakingState(() -> now, text -> text);

  @Test
  void onlyAWaitThatLastsIsAProblemAndItEndsWithTheWait() {
    state.accept(new StakingEvent.Waiting("no answer"));
    assertThat(state.problems()).isEmpty();
    now = now.plusSeconds(31);
    state.accept(new StakingEvent.Waiting("no credits"));
    assertThat(state.problems())
        .map(Problem::cause)
        .containsExactly("staking is waiting: no credits");
    state.accept(new StakingEvent.NotWaiting());
    assertThat(state.problems()).isEmpty();
  }
}
