package pegminer.lxrhash;

import static org.assertj.core.api.Assertions.assertThat;
import static pegminer.lxrhash.KernelTest.assertAgrees;

import java.util.Arrays;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** Batches of several strips, which is where the partitioned kernel differs. */
class LargeBatchTest {
  private static final int CAPACITY = 3500;
  private static final int LENGTH = 5;
  private static final LxrHash PLAIN =
      new LxrHash(Table.inMemory(TableSpec.PEGNET.withBits(16)), 64);

  @Property(seed = "1", tries = 30)
  void agreesWithThePlainHash(
      @ForAll Kernel kernel,
      @ForAll long seed,
      @ForAll @IntRange(min = 8, max = 18) int tableBits,
      @ForAll @IntRange(min = 1020, max = CAPACITY) int count) {
    LxrHash plain = new LxrHash(Table.inMemory(new TableSpec(seed, tableBits, 1)), 72);
    assertAgrees(plain, kernel.newHasher(plain, CAPACITY), random(seed), LENGTH, count);
  }

  /** Equal inputs ask for equal indexes, so a run of them overfills a bucket at every lookup. */
  @Property(seed = "2", tries = 20)
  void fullBucketsChangeNothing(
      @ForAll @IntRange(max = CAPACITY) int from,
      @ForAll @IntRange(min = 300, max = CAPACITY) int run) {
    byte[] inputs = random(from);
    int start = Math.min(from, CAPACITY - run);
    Arrays.fill(inputs, start * LENGTH, (start + run) * LENGTH, (byte) 7);
    assertAgrees(PLAIN, Kernel.PARTITIONED.newHasher(PLAIN, CAPACITY), inputs, LENGTH, CAPACITY);
  }

  @Property(seed = "3", tries = 30)
  void aBatchCutShortFinishesWhatItKeptAndLeavesTheHasherSound(
      @ForAll Kernel kernel,
      @ForAll @IntRange(max = 90) int percent,
      @ForAll @IntRange(max = CAPACITY) int keep) {
    BatchHasher hasher = kernel.newHasher(PLAIN, CAPACITY);
    byte[] inputs = random(keep);
    long[] cut = new long[CAPACITY];
    int finished =
        hasher.leadingWords(
            inputs, LENGTH, CAPACITY, cut, (done, all) -> done * 100 < percent ? all : keep);
    long[] whole = new long[CAPACITY];
    hasher.leadingWords(inputs, LENGTH, CAPACITY, whole);

    assertThat(finished).isGreaterThanOrEqualTo(keep);
    if (kernel == Kernel.PARTITIONED) {
      assertThat(finished).isEqualTo(keep);
    }
    assertThat(Arrays.copyOf(cut, finished)).isEqualTo(Arrays.copyOf(whole, finished));
    assertAgrees(PLAIN, hasher, inputs, LENGTH, CAPACITY);
  }

  private static byte[] random(long seed) {
    byte[] inputs = new byte[CAPACITY * LENGTH];
    new SplittableRandom(seed).nextBytes(inputs);
    return inputs;
  }
}
