package pegminer.lxrhash;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.SplittableRandom;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class KernelTest {
  private static final LxrHash PLAIN = new LxrHash(Table.inMemory(TableSpec.PEGNET.withBits(12)));

  @Property(seed = "1", tries = 150)
  void agreesWithThePlainHash(
      @ForAll Kernel kernel,
      @ForAll long seed,
      @ForAll @IntRange(min = 8, max = 14) int tableBits,
      @ForAll @IntRange(min = 1, max = 400) int hashBits,
      @ForAll @IntRange(max = 70) int length,
      @ForAll @IntRange(max = 70) int count) {
    LxrHash plain = new LxrHash(Table.inMemory(new TableSpec(seed, tableBits, 2)), hashBits);
    BatchHasher hasher = kernel.newHasher(plain, 70);
    SplittableRandom random = new SplittableRandom(seed);
    // The second batch shows that nothing is left over from the first.
    for (int size : new int[] {70 - count, count}) {
      byte[] inputs = new byte[length * size];
      random.nextBytes(inputs);
      int shared = random.nextInt(length + 1);
      for (int i = 1; i < size; i++) {
        System.arraycopy(inputs, 0, inputs, i * length, shared);
      }
      assertAgrees(plain, hasher, inputs, length, size);
    }
  }

  @Property(seed = "2", tries = 30)
  void agreesOnInputsOfOneRepeatedByte(@ForAll Kernel kernel, @ForAll byte fill) {
    byte[] inputs = new byte[37 * 9];
    Arrays.fill(inputs, fill);
    assertAgrees(PLAIN, kernel.newHasher(PLAIN, 9), inputs, 37, 9);
  }

  @Property
  void refusesMoreInputsThanItHolds(@ForAll Kernel kernel) {
    BatchHasher hasher = kernel.newHasher(PLAIN, 3);
    assertThatThrownBy(() -> hasher.leadingWords(new byte[8], 2, 4, new long[4]))
        .isInstanceOf(IndexOutOfBoundsException.class);
  }

  @Example
  void theSelfTestCatchesAKernelThatIsWrongInOneLane() {
    Arithmetic sound = new ScalarArithmetic();
    Arithmetic faulty =
        new Arithmetic() {
          @Override
          public void index(Operands in, long[] out, int count) {
            sound.index(in, out, count);
            out[count - 1] ^= 1;
          }

          @Override
          public void value(Operands in, long[] out, int outStart, int count) {
            sound.value(in, out, outStart, count);
          }
        };
    new BatchHasher(PLAIN, sound, 100, false).selfTest();
    assertThatThrownBy(new BatchHasher(PLAIN, faulty, 100, false)::selfTest)
        .hasMessageContaining("self-test failed");
  }

  static void assertAgrees(
      LxrHash plain, BatchHasher hasher, byte[] inputs, int length, int count) {
    long[] expected = new long[count];
    Arrays.setAll(
        expected, i -> plain.leadingWord(Arrays.copyOfRange(inputs, i * length, (i + 1) * length)));
    long[] actual = new long[count];
    Arrays.fill(actual, -1);
    hasher.leadingWords(inputs, length, count, actual);
    assertThat(actual).isEqualTo(expected);
  }
}
