package pegminer.miner.tuning;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pegminer.lxrhash.LxrHash;
import pegminer.lxrhash.Table;
import pegminer.lxrhash.TableSpec;
import pegminer.miner.search.HashingMethod;
import pegminer.miner.search.RateCurve;

class TuningTest {
  private static final Machine MACHINE =
      new Machine("a processor", 2, 8L << 30, 8L << 30, 7L << 30);
  private static final Path SAMPLES = Path.of("../testdata/tuning");

  private Instant now = Instant.EPOCH;

  @Test
  void aSmallTableOrLittleMemoryLeavesNothingToTune() {
    assertThat(Tuner.nothingToTune(TableSpec.PEGNET.withBits(24), 1 << 23)).isPresent();
    assertThat(Tuner.nothingToTune(TableSpec.PEGNET, 1 << 15)).isPresent();
    assertThat(Tuner.nothingToTune(TableSpec.PEGNET, 1 << 16)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    // small, three sizes, largest allowed, auto, chosen
    "40, 60, 90, 100, 8000000, true, 8000000",
    "40, 60, 98, 100, 8000000, true, 4000000",
    "40, 60, 98, 100, 8000000, false, 8000000",
    "40, 60, 100, 90, 8000000, false, 4000000",
    "40, 60, 90, 100, 3000000, true, 3000000",
    "98, 60, 90, 100, 8000000, true, 1024",
    "101, 60, 90, 100, 8000000, false, 1024",
    "80, 60, 90, 100, 2000000, true, 1024"
  })
  void moreMemoryMustGainThreePercentUnlessItWasAskedForAndSmallBatchesCanWin(
      double small, double two, double four, double eight, int largest, boolean auto, int chosen) {
    assertThat(Tuner.choose(curve(small, two, four, eight), largest, auto).batch())
        .isEqualTo(chosen);
  }

  @ParameterizedTest
  @CsvSource({"100, 12", "1000, 4", "9000, 1"})
  void averagesAsManyRoundsAsThereIsTimeFor(long millisEach, int rounds)
      throws InterruptedException {
    List<Integer> sizes = Tuner.sizesUpTo(8 << 20);
    assertThat(sizes).hasSize(6).startsWith(8 << 20, 4 << 20).endsWith(1 << 16);
    RateCurve curve =
        Tuner.measure(
            sizes,
            batch -> {
              now = now.plusMillis(millisEach);
              return batch * 3.0;
            },
            now.plusSeconds(38),
            () -> now);
    assertThat(Duration.between(Instant.EPOCH, now)).hasMillis((4 + 7L * rounds) * millisEach);
    assertThat(Math.round(curve.small())).isEqualTo(3 * HashingMethod.SMALL_BATCH);
    assertThat(Math.round(curve.at(4 << 20))).isEqualTo(12 << 20);
  }

  @Test
  void aTrialMeasuresARealBatchWithoutFinishingIt() throws InterruptedException {
    LxrHash hash = new LxrHash(Table.inMemory(TableSpec.PEGNET.withBits(12)));
    try (HashrateTrials trials = new HashrateTrials(hash, 1 << 16, 2, InstantSource.system())) {
      assertThat(trials.hashrate(1 << 16)).isPositive().isFinite();
    }
  }

  @Test
  void ratesServeASmallerBudgetButNotAMuchLargerOne() {
    RateCurve curve = curve(1, 2, 3, 4);
    assertThat(Tuner.covers(curve, 1_000_000)).isTrue();
    assertThat(Tuner.covers(curve, 9_000_000)).isTrue();
    assertThat(Tuner.covers(curve, 16_000_000)).isFalse();
  }

  @Test
  void ratesAreKeptForTheirOwnConditionsAndDamageOnlyLosesThem(@TempDir Path data)
      throws IOException {
    TuningFile file = new TuningFile(data, MACHINE, TableSpec.PEGNET, true, 2);
    assertThat(file.read()).isEmpty();
    file.write(curve(40, 60, 90, 100));
    assertThat(file.read()).contains(curve(40, 60, 90, 100));
    assertThat(new TuningFile(data, MACHINE, TableSpec.PEGNET, true, 3).read()).isEmpty();
    String sound = Files.readString(file.path());
    for (String damaged :
        List.of(
            "{",
            "",
            sound.replace(": 90", ": -90"),
            sound.replace("2000000", "0"),
            sound.replace(": 40,", ": 1e999,"))) {
      Files.writeString(file.path(), damaged);
      assertThat(file.read()).isEmpty();
    }
  }

  @Test
  void theFirstFormatIsMeasuredAgainAndTheSecondIsRead(@TempDir Path data) throws IOException {
    TuningFile file = new TuningFile(data, MACHINE, TableSpec.PEGNET, true, 2);
    Files.createDirectories(file.path().getParent());
    Files.write(file.path(), Files.readAllBytes(SAMPLES.resolve("format-1.json")));
    assertThat(file.read()).isEmpty();
    Files.write(file.path(), Files.readAllBytes(SAMPLES.resolve("format-2.json")));
    assertThat(file.read().orElseThrow().shared()).hasSize(6);
  }

  private static RateCurve curve(double small, double two, double four, double eight) {
    return new RateCurve(
        small, new TreeMap<>(Map.of(2_000_000, two, 4_000_000, four, 8_000_000, eight)));
  }
}
