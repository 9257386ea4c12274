package pegminer.lxrhash;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The kernels under JVM flags that stand for other machines. */
@Tag("integration")
class OtherJvmsTest {
  private static final String VECTORS = "--add-modules=jdk.incubator.vector";

  @ParameterizedTest
  @ValueSource(ints = {16, 32, 64})
  void theVectorKernelsAreRightAndAllocateNothingOnceCompiled(int vectorBytes) throws Exception {
    int bits = Math.min(vectorBytes * 8, Kernel.LOCKSTEP.vectorBits());
    assertThat(probe(VECTORS, "-XX:MaxVectorSize=" + vectorBytes))
        .contains(
            "preferred: lockstep",
            "lockstep, " + bits + " bits, allocated 0 bytes",
            "partitioned, " + bits + " bits, allocated 0 bytes");
  }

  @Test
  void withoutTheModuleTheScalarKernelRunsAndSaysWhy() throws Exception {
    assertThat(probe())
        .contains("preferred: scalar", "scalar, 64 bits, allocated 0 bytes", "add --add-modules");
  }

  @ParameterizedTest
  @CsvSource({"-XX:MaxVectorSize=8, no SIMD", "-XX:TieredStopAtLevel=1, compiler is off"})
  void withoutSimdTheScalarKernelRunsAndSaysWhy(String flag, String reason) throws Exception {
    assertThat(probe(VECTORS, flag)).contains("preferred: scalar", reason);
  }

  private static String probe(String... flags) throws Exception {
    return new ChildJvm(List.of(flags), Probe.class).output();
  }

  static final class Probe {
    private Probe() {}

    public static void main(String[] arguments) {
      LxrHash plain = new LxrHash(Table.inMemory(TableSpec.PEGNET.withBits(12)));
      System.out.println("preferred: " + Kernel.preferred());
      for (Kernel kernel : Kernel.values()) {
        System.out.println(kernel.obstacle().orElseGet(() -> exercise(kernel, plain)));
      }
    }

    private static String exercise(Kernel kernel, LxrHash plain) {
      int count = 1100;
      BatchHasher hasher = kernel.newHasher(plain, count);
      byte[] inputs = new byte[37 * count];
      new SplittableRandom(1).nextBytes(inputs);
      long[] words = new long[count];
      ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
      // Vectors are objects until the compiler has been over the loops.
      long allocated = -1;
      // The scalar kernel comes first and runs long, so that shared code is compiled for it alone.
      int least = kernel == Kernel.SCALAR ? 100 : 0;
      for (int batch = 0; batch < least || (batch < 500 && allocated != 0); batch++) {
        long before = threads.getCurrentThreadAllocatedBytes();
        hasher.leadingWords(inputs, 37, count, words);
        allocated = threads.getCurrentThreadAllocatedBytes() - before;
      }
      hasher.selfTest();
      return kernel + ", " + kernel.vectorBits() + " bits, allocated " + allocated + " bytes";
    }
  }
}
