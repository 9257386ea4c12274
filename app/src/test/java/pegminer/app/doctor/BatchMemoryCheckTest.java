package pegminer.app.doctor;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import pegminer.app.settings.Layers;
import pegminer.app.settings.Settings;
import pegminer.lxrhash.Kernel;
import pegminer.lxrhash.TableSpec;
import pegminer.miner.search.RateCurve;
import pegminer.miner.tuning.MemoryPlan;

class BatchMemoryCheckTest {
  private static final Map<Integer, Double> RATES =
      Map.of(1_750_000, 60e3, 3_500_000, 80e3, 7_030_000, 100e3);

  @Test
  void saysWhatWasMeasuredWithMore() {
    Finding finding = check(30, 512, Optional.of(new RateCurve(40e3, new TreeMap<>(RATES))));
    assertThat(finding.status()).isEqualTo(Finding.Status.WARN);
    assertThat(finding.detail())
        .startsWith("512 MiB for 60.1 kH/s")
        .endsWith("2.0 GiB would give 67% more");
    assertThat(finding.cure()).contains("raise miner.batch_memory");
  }

  @Test
  void estimatesBeyondWhatWasMeasured() {
    assertThat(check(30, 2048, Optional.of(new RateCurve(40e3, new TreeMap<>(RATES)))).detail())
        .contains("4.0 GiB would give 14% more, by estimate");
  }

  @Test
  void offersNothingWhereSmallBatchesAreFarAhead() {
    assertThat(check(30, 2048, Optional.of(new RateCurve(150e3, new TreeMap<>(RATES)))).detail())
        .endsWith("more would give under 3%");
    assertThat(check(24, 2048, Optional.empty()).detail()).contains("would give nothing");
  }

  @Test
  void withoutRatesItSaysHowToGetThem() {
    assertThat(check(30, 2048, Optional.empty()).detail())
        .contains("2.0 GiB allowed", "bench --tune");
    assertThat(check(30, 8, Optional.empty()).status()).isEqualTo(Finding.Status.WARN);
  }

  @Test
  void aPartitionedKernelThatWasAskedForTakesItsMemoryEvenWhereSmallBatchesAreFaster() {
    RateCurve rates = new RateCurve(150e3, new TreeMap<>(RATES));
    assertThat(check(30, 512, Optional.of(rates), Optional.of(Kernel.PARTITIONED)).detail())
        .startsWith("512 MiB for 60.1 kH/s");
  }

  private static Finding check(int bits, long mib, Optional<RateCurve> rates) {
    return check(bits, mib, rates, Optional.empty());
  }

  private static Finding check(
      int bits, long mib, Optional<RateCurve> rates, Optional<Kernel> kernel) {
    Layers layers = new Layers(Optional.empty(), Map.of());
    layers.set("miner.batch_memory=" + mib + "MiB");
    kernel.ifPresent(asked -> layers.set("miner.kernel=" + asked));
    Settings.MinerSection miner = new Settings(layers, Path.of("home"), 2).miner;
    return new BatchMemoryCheck(
            TableSpec.PEGNET.withBits(bits),
            miner,
            new MemoryPlan(true, mib << 20, MemoryPlan.Limit.SETTING),
            rates)
        .finding();
  }
}
