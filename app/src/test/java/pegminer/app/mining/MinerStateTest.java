package pegminer.app.mining;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Instant;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import pegminer.grader.Difficulty;
import pegminer.miner.round.RoundEvent;
import pegminer.polling.Selection;

class MinerStateTest {
  private final MinerState state = new MinerState(() -> Instant.EPOCH);

  @Test
  void aReportThatFailsDuringASearchLeavesItHashingAndIsForgottenOnceItSucceeds() {
    state.accept(new RoundEvent.Hashing(2, Selection.EMPTY, Difficulty.ZERO, Optional.empty()));
    state.accept(new RoundEvent.Waiting(new IOException("it has stalled")));
    assertThat(state.phase()).isEqualTo("hashing");
    assertThat(state.obstacle()).isPresent();

    state.accept(new RoundEvent.NoLongerWaiting());
    assertThat(state.phase()).isEqualTo("hashing");
    assertThat(state.obstacle()).isEmpty();
  }
}
