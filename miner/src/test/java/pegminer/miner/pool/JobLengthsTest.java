package pegminer.miner.pool;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import org.junit.jupiter.api.Test;

class JobLengthsTest {
  private final JobLengths lengths = new JobLengths();

  @Test
  void aJobThatWasUnderWayGetsBatchesThatGrowToHalfAMinute() {
    job(7, 0);
    assertThat(limitAt(0)).isEqualTo(1);
    assertThat(limitAt(20)).isEqualTo(10);
    assertThat(limitAt(500)).isEqualTo(30);
  }

  @Test
  void theFirstWholeJobMayBeShortButIsExpectedToLastTenMinutes() {
    job(7, -100);
    job(8, 0);
    assertThat(limitAt(10)).isEqualTo(5);
    assertThat(limitAt(200)).isEqualTo(100);
    assertThat(limitAt(500)).isEqualTo(28);
  }

  @Test
  void batchesEndBeforeMinuteZeroAndAgainBeforeTheNextJob() {
    job(7, -250);
    job(8, -100);
    job(9, 0);
    job(9, 5);
    assertThat(limitAt(10)).isEqualTo(78);
    assertThat(lengths.limit().at(Instant.ofEpochSecond(10)).firm()).isTrue();
    assertThat(limitAt(89)).isEqualTo(1);
    assertThat(limitAt(90)).isEqualTo(9);
    assertThat(limitAt(100)).isEqualTo(1);
    assertThat(limitAt(120)).isEqualTo(10);
  }

  @Test
  void neitherAStalledBlockNorAShortOneMovesTheForecast() {
    job(1, -2000);
    job(2, -1310);
    job(3, -1300);
    job(4, -1200);
    job(5, -100);
    assertThat(limitAt(-100)).isEqualTo(88);
    job(6, 0);
    assertThat(limitAt(0)).isEqualTo(88);
  }

  @Test
  void afterReconnectingOnlyTheSameJobKeepsItsStart() {
    job(7, -250);
    job(8, -100);
    job(9, 0);
    lengths.onConnect();
    job(9, 30);
    assertThat(limitAt(30)).isEqualTo(58);
    lengths.onConnect();
    job(10, 150);
    assertThat(limitAt(150)).isEqualTo(1);
  }

  private void job(long number, long second) {
    lengths.onJob(number, Instant.ofEpochSecond(second));
  }

  private long limitAt(long second) {
    return lengths.limit().at(Instant.ofEpochSecond(second)).length().toSeconds();
  }
}
