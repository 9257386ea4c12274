package pegminer.app.staking;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Instant;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import pegminer.app.ManualPage;
import pegminer.app.monitoring.Metrics;
import pegminer.app.spending.CreditLog;

class StakingStateTest {
  private Instant now = Instant.EPOCH;
  private final StakingState state = new StakingState(new CreditLog(), _ -> {}, () -> now);

  @Test
  void everyStakingMetricInTheManualExists() throws IOException {
    try (Metrics metrics = new Metrics()) {
      state.addTo(metrics);

      assertThat(
              Pattern.compile("pegminer_staking_\\w+")
                  .matcher(ManualPage.read("monitoring.md").text())
                  .results())
          .hasSize(4)
          .allSatisfy(
              name ->
                  assertThat(metrics.scrape()).containsPattern("(?m)^" + name.group() + "[{ ]"));
    }
  }

  @Test
  void onlyAWaitThatLastsIsAStall() {
    state.onWaiting("no answer");
    assertThat(state.stall()).isEmpty();
    now = now.plusSeconds(31);
    assertThat(state.stall()).contains("no answer");

    state.onUpToDate();

    assertThat(state.stall()).isEmpty();
  }
}
