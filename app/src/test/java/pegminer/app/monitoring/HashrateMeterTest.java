package pegminer.app.monitoring;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import pegminer.miner.search.HashCounter;

class HashrateMeterTest implements HashCounter {
  private Instant now = Instant.EPOCH;
  private List<Double> work = List.of(0.0, 0.0);

  @Override
  public long hashes() {
    return 0;
  }

  @Override
  public List<Double> workByThread() {
    return work;
  }

  @Test
  void eachWindowSeesItsOwnStretchAcrossAChangeOfThreads() {
    HashrateMeter meter = new HashrateMeter(this, () -> now);
    hash(meter, 1000, 100);
    assertThat(meter.ratesByThread(Duration.ofMinutes(1))).isEqualTo(Map.of(0, 100.0, 1, 100.0));
    work = List.of(0.0);
    meter.sample();
    hash(meter, 30, 50);
    assertThat(meter.rate(HashrateMeter.SHORTEST)).isEqualTo(50);
    assertThat(meter.rate(Duration.ofMinutes(1))).isEqualTo(125);
    assertThat(meter.rate(HashrateMeter.LONGEST)).isEqualTo(195);
    assertThat(meter.history(Duration.ofSeconds(3))).hasSize(300);
  }

  private void hash(HashrateMeter meter, int seconds, double rate) {
    for (int i = 0; i < seconds; i++) {
      now = now.plusSeconds(1);
      work = work.stream().map(done -> done + rate).toList();
      meter.sample();
    }
  }
}
