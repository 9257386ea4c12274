package pegminer.bench;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.SplittableRandom;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import pegminer.lxrhash.BatchHasher;
import pegminer.lxrhash.BuildProgress;
import pegminer.lxrhash.Kernel;
import pegminer.lxrhash.LxrHash;
import pegminer.lxrhash.Table;
import pegminer.lxrhash.TableSpec;

/** Hashes a second on one thread, for the plain hash and each kernel. */
@State(Scope.Thread)
@Warmup(iterations = 2, time = 2)
@Measurement(iterations = 5, time = 2)
@Fork(
    value = 1,
    jvmArgs = {"--add-modules=jdk.incubator.vector", "--enable-native-access=ALL-UNNAMED"})
@SuppressWarnings("NullAway.Init") // JMH calls the set-up.
public class HashBenchmark {
  private static final int INPUT_BYTES = 37;
  private static final int BATCH = 512;

  @Param("30")
  int tableBits;

  private final SplittableRandom random = new SplittableRandom();
  private final byte[] input = new byte[INPUT_BYTES];
  private final byte[] inputs = new byte[INPUT_BYTES * BATCH];
  private final long[] words = new long[BATCH];
  private LxrHash plain;
  private BatchHasher scalar;
  private BatchHasher lockstep;

  @Setup
  public void open() throws IOException {
    Path folder = Path.of(System.getProperty("user.home"), ".lxrhash");
    plain =
        new LxrHash(Table.open(TableSpec.PEGNET.withBits(tableBits), folder, BuildProgress.SILENT));
    scalar = Kernel.SCALAR.newHasher(plain, BATCH);
    lockstep = Kernel.LOCKSTEP.newHasher(plain, BATCH);
  }

  @Benchmark
  public long plain() {
    random.nextBytes(input);
    return plain.leadingWord(input);
  }

  @Benchmark
  @OperationsPerInvocation(BATCH)
  public long[] scalar() {
    return batch(scalar);
  }

  @Benchmark
  @OperationsPerInvocation(BATCH)
  public long[] lockstep() {
    return batch(lockstep);
  }

  /** Fresh nonces every time, or the table's hot bytes would sit in the cache. */
  private long[] batch(BatchHasher hasher) {
    ByteBuffer view = ByteBuffer.wrap(inputs);
    for (int lane = 1; lane <= BATCH; lane++) {
      view.putInt(lane * INPUT_BYTES - Integer.BYTES, random.nextInt());
    }
    hasher.leadingWords(inputs, INPUT_BYTES, BATCH, words);
    return words;
  }
}
