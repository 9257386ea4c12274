package pegminer.miner.farm;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.time.Instant.EPOCH;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.time.Instant;
import org.junit.jupiter.api.Test;

class CoordinatorElectionTest {
  private final FakeBroker broker = new FakeBroker();
  private Instant now = EPOCH;

  @Test
  void aLoneCoordinatorListensAndThenHasTheFarm() throws IOException {
    CoordinatorElection alone = join("a", EPOCH);
    assertThat(stepFor(1400, alone)).isFalse();
    assertThat(stepFor(100, alone)).isTrue();
  }

  @Test
  void aNewcomerYieldsEvenIfItsClockMakesItOlder() throws IOException {
    CoordinatorElection first = join("b", EPOCH.plusSeconds(60));
    stepFor(2000, first);
    CoordinatorElection newcomer = join("a", EPOCH);

    assertThatThrownBy(() -> stepFor(300, first, newcomer))
        .hasMessageContaining("another coordinator");
    assertThat(stepFor(2000, first)).isTrue();
  }

  @Test
  void ofTwoThatMeetAfterAnOutageTheYoungerYields() throws IOException {
    broker.away = true;
    CoordinatorElection older = join("b", EPOCH);
    CoordinatorElection younger = join("a", EPOCH.plusSeconds(1));
    assertThat(stepFor(2000, older, younger)).isTrue();

    broker.comeBack();
    assertThatThrownBy(() -> stepFor(300, younger, older))
        .hasMessageContaining("another coordinator");
    assertThatThrownBy(younger::step).isInstanceOf(IOException.class);
    assertThat(older.step()).isTrue();
  }

  @Test
  void onlyANewcomerYieldsToAnotherVersionAndNobodyToJunk() throws IOException {
    CoordinatorElection first = join("a", EPOCH);
    stepFor(2000, first);
    CoordinatorElection newcomer = join("b", EPOCH);
    broker.connect().publish(Channel.COORDINATORS, "{".getBytes(UTF_8));
    assertThat(newcomer.step()).isFalse();

    broker.connect().publish(Channel.COORDINATORS, "{\"v\":2}".getBytes(UTF_8));
    assertThatThrownBy(newcomer::step).isInstanceOf(IOException.class);
    assertThat(first.step()).isTrue();
  }

  private CoordinatorElection join(String digit, Instant started) {
    return new CoordinatorElection(broker.connect(), digit.repeat(16), started, () -> now);
  }

  /** Returns whether all of them then think the farm theirs. */
  private boolean stepFor(int millis, CoordinatorElection... elections) throws IOException {
    boolean all = false;
    for (Instant end = now.plusMillis(millis); now.isBefore(end); ) {
      now = now.plus(Coordinator.TICK);
      all = true;
      for (CoordinatorElection election : elections) {
        all &= election.step();
      }
    }
    return all;
  }
}
