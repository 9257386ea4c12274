package pegminer.lxrhash;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The kernels under JVM flags that stand for other machines. */
class OtherJvmsTest {
  private static final String VECTORS = "--add-modules=jdk.incubator.vector";

  @ParameterizedTest
  @ValueSource(ints = {16, 32, 64})
  void theVectorKernelIsRightAndAllocatesNothingOnceCompiled(int vectorBytes) throws Exception {
    int bits = Math.min(vectorBytes * 8, Kernel.LOCKSTEP.vectorBits());
    assertThat(probe(VECTORS, "-XX:MaxVectorSize=" + vectorBytes))
        .contains("lockstep, " + bits + " bits, allocated 0 bytes");
  }

  @Test
  void withoutTheModuleTheScalarKernelRunsAndSaysWhy() throws Exception {
    assertThat(probe()).contains("scalar, 64 bits, allocated 0 bytes", "add --add-modules");
  }

  @ParameterizedTest
  @CsvSource({"-XX:MaxVectorSize=8, no SIMD", "-XX:TieredStopAtLevel=1, compiler is off"})
  void withoutSimdTheScalarKernelRunsAndSaysWhy(String flag, String reason) throws Exception {
    assertThat(probe(VECTORS, flag)).contains("scalar, 64 bits", reason);
  }

  private static String probe(String... flags) throws Exception {
    return new ChildJvm(List.of(flags), Probe.class).output();
  }

  static final class Probe {
    private Probe() {}

    public static void main(String[] arguments) {
      Kernel kernel = Kernel.preferred();
      BatchHasher hasher =
          kernel.newHasher(new LxrHash(Table.inMemory(TableSpec.PEGNET.withBits(12))), 256);
      byte[] inputs = new byte[37 * 256];
      long[] words = new long[256];
      ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
      // Vectors are objects until the compiler has been over the loops.
      long allocated = -1;
      for (int batch = 0; batch < 2000 && allocated != 0; batch++) {
        long before = threads.getCurrentThreadAllocatedBytes();
        hasher.leadingWords(inputs, 37, 256, words);
        allocated = threads.getCurrentThreadAllocatedBytes() - before;
      }
      hasher.selfTest();
      System.out.printf(
          "%s, %d bits, allocated %d bytes%n", kernel, kernel.vectorBits(), allocated);
      Kernel.LOCKSTEP.obstacle().ifPresent(System.out::println);
    }
  }
}
