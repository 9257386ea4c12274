package pegminer.miner.tuning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static pegminer.miner.settings.Settings.TableMemory.AUTO;
import static pegminer.miner.settings.Settings.TableMemory.PRIVATE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pegminer.lxrhash.Kernel;
import pegminer.lxrhash.TableSpec;
import pegminer.miner.search.Method;
import pegminer.miner.settings.Settings.TableMemory;
import pegminer.miner.settings.UsageException;

class TuningTest {
  private static final MemoryPlan ROOMY = new MemoryPlan(true, 1 << 18);
  private static final List<Method> CANDIDATES = Tuner.candidates(TableSpec.PEGNET, ROOMY);

  @ParameterizedTest
  @CsvSource({
    "8192, 7000, 2, 30, AUTO, true, 360448",
    "8192, 7000, 2, 30, SHARED, false, 360448",
    "1400, 1330, 2, 30, AUTO, true, 180224",
    "2048, 1945, 64, 30, AUTO, true, 22528",
    "2048, 512, 2, 30, AUTO, false, 360448",
    "65536, 60000, 2, 33, AUTO, false, 360448"
  })
  void fitsTheTableAndBatchesToTheMemory(
      long memory,
      long heap,
      int threads,
      int bits,
      TableMemory wanted,
      boolean copied,
      int batch) {
    assertThat(
            MemoryPlan.of(TableSpec.PEGNET.withBits(bits), wanted, threads, machine(memory, heap)))
        .isEqualTo(new MemoryPlan(copied, batch));
  }

  @Test
  void refusesWithTheFiguresWhenNothingFits() {
    assertThatThrownBy(() -> MemoryPlan.of(TableSpec.PEGNET, AUTO, 2, machine(1024, 970)))
        .isInstanceOf(UsageException.class)
        .hasMessageContainingAll("need 1249 MiB", "there are 1024 MiB");
    assertThatThrownBy(() -> MemoryPlan.of(TableSpec.PEGNET, PRIVATE, 2, machine(2048, 512)))
        .hasMessageContainingAll("1105 MiB of it Java heap", "shared");
  }

  @Test
  void aSmallTableOrLittleMemoryLeavesNothingToMeasure() {
    assertThat(Tuner.candidates(TableSpec.PEGNET.withBits(24), ROOMY))
        .containsExactly(Method.small(Kernel.LOCKSTEP));
    assertThat(Tuner.candidates(TableSpec.PEGNET, new MemoryPlan(true, 1 << 15))).hasSize(1);
  }

  @Test
  void aSmallerBatchMustBeClearlyFasterToBeChosen() throws InterruptedException {
    assertThat(CANDIDATES).map(Method::batch).containsExactly(262_144, 131_072, 65_536, 1024);
    assertThat(Tuner.fastest(CANDIDATES, m -> m.batch() == 1024 ? 104 : 100).batch())
        .isEqualTo(262_144);
    assertThat(Tuner.fastest(CANDIDATES, m -> m.batch() == 1024 ? 110 : 100).kernel())
        .isEqualTo(Kernel.LOCKSTEP);
  }

  @Test
  void aResultIsKeptForItsOwnConditionsAndDamageOnlyLosesIt(@TempDir Path data) throws IOException {
    TuningFile file = new TuningFile(data, machine(8192, 7000), TableSpec.PEGNET, ROOMY, 2);
    assertThat(file.read(CANDIDATES)).isEmpty();
    file.write(CANDIDATES.get(1));
    assertThat(file.read(CANDIDATES)).contains(CANDIDATES.get(1));
    assertThat(
            new TuningFile(data, machine(8192, 7000), TableSpec.PEGNET, ROOMY, 3).read(CANDIDATES))
        .isEmpty();
    for (String damaged : List.of("{", "{\"kernel\":\"partitioned\",\"batch\":2000000000}")) {
      Files.writeString(file.path(), damaged);
      assertThat(file.read(CANDIDATES)).isEmpty();
    }
  }

  private static Machine machine(long memoryMib, long heapMib) {
    return new Machine("a processor", 2, memoryMib << 20, heapMib << 20);
  }
}
