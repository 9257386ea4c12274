package pegminer.miner.tuning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static pegminer.miner.tuning.TableMemory.AUTO;
import static pegminer.miner.tuning.TableMemory.PRIVATE;

import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pegminer.lxrhash.TableSpec;
import pegminer.miner.search.HashingMethod;
import pegminer.miner.search.RateCurve;

class MemoryPlanTest {
  @ParameterizedTest
  @CsvSource({
    // memory, available, heap, threads, bits, table, setting, copied, budget, limit
    "24576, 24000, 23000, 2, 30, AUTO, , true, 3072, AUTO",
    "24576, 24000, 23000, 64, 30, AUTO, , true, 3072, AUTO",
    "8192, 8000, 7000, 2, 30, AUTO, , true, 2048, QUARTER",
    "8192, 8000, 7000, 2, 30, SHARED, , false, 2048, QUARTER",
    "8192, 8000, 7000, 1, 30, SHARED, , false, 1024, CORES",
    "24576, 3248, 23000, 2, 30, AUTO, , true, 1000, ROOM",
    "1400, 1400, 1330, 2, 30, AUTO, , true, 152, ROOM",
    "2048, 2048, 1945, 64, 30, AUTO, , true, 512, QUARTER",
    "2048, 2048, 512, 2, 30, AUTO, , false, 400, ROOM",
    "65536, 65000, 60000, 2, 33, AUTO, , false, 3072, AUTO",
    "8192, 8000, 7000, 2, 30, AUTO, 5000, true, 5000, SETTING",
    "8192, 8000, 7000, 2, 30, AUTO, 9000, true, 5896, ROOM",
    "999999, 999999, 999999, 2, 30, AUTO, 99999, true, 65536, KERNEL"
  })
  void fitsTheTableAndOneBudgetToTheMemory(
      long memory,
      long available,
      long heap,
      int threads,
      int bits,
      TableMemory wanted,
      Long setting,
      boolean copied,
      long budget,
      MemoryPlan.Limit limit)
      throws InsufficientMemoryException {
    MemoryPlan plan =
        MemoryPlan.of(
            TableSpec.PEGNET.withBits(bits),
            wanted,
            Optional.ofNullable(setting).map(mib -> mib << 20),
            threads,
            new Machine("a processor", 2, memory << 20, available << 20, heap << 20));
    assertThat(plan).isEqualTo(new MemoryPlan(copied, budget << 20, limit));
    assertThat(
            HashingMethod.shared(plan.largestBatch(threads), RateCurve.guessed(1)).bytes(threads))
        .isBetween((budget - 1) << 20, budget << 20);
  }

  @Test
  void theLeastMemoryThatWillDoAndATinyBudgetBothLeaveSmallBatches()
      throws InsufficientMemoryException {
    assertThat(
            MemoryPlan.of(TableSpec.PEGNET, AUTO, Optional.empty(), 2, machine(1249, 1186))
                .largestBatch(2))
        .isZero();
    assertThat(
            MemoryPlan.of(TableSpec.PEGNET, AUTO, Optional.of(0L), 2, machine(8192, 7000))
                .largestBatch(2))
        .isZero();
  }

  @Test
  void refusesWithTheFiguresWhenNothingFits() throws InsufficientMemoryException {
    assertThatThrownBy(
            () -> MemoryPlan.of(TableSpec.PEGNET, AUTO, Optional.empty(), 2, machine(1024, 970)))
        .isInstanceOf(InsufficientMemoryException.class)
        .hasMessageContainingAll("need 1249 MiB", "there are 1024 MiB");
    assertThatThrownBy(
            () -> MemoryPlan.of(TableSpec.PEGNET, PRIVATE, Optional.empty(), 2, machine(2048, 512)))
        .hasMessageContainingAll("1105 MiB of it Java heap", "shared");
  }

  private static Machine machine(long memoryMib, long heapMib) throws InsufficientMemoryException {
    return new Machine("a processor", 2, memoryMib << 20, memoryMib << 20, heapMib << 20);
  }
}
