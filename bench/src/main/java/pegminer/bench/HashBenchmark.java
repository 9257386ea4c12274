package pegminer.bench;

import java.nio.ByteBuffer;
import java.util.SplittableRandom;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import pegminer.lxrhash.BatchHasher;
import pegminer.lxrhash.Kernel;
import pegminer.lxrhash.LxrHash;

/** Hashes a second on one thread: the plain hash, each kernel, and the wall. */
public class HashBenchmark extends Bench {
  private static final int INPUT_BYTES = 37;
  private static final int SMALL = 1024;
  private static final int LARGE = 352 * 1024;
  private static final int READS_PER_HASH = 1700;

  private final SplittableRandom random = new SplittableRandom();
  private final byte[] input = new byte[INPUT_BYTES];
  private final byte[] inputs = new byte[INPUT_BYTES * LARGE];
  private final long[] words = new long[LARGE];
  private final LxrHash plain;
  private final BatchHasher scalar;
  private final BatchHasher lockstep;
  private final BatchHasher partitioned;

  public HashBenchmark() {
    plain = new LxrHash(pegnetTable());
    scalar = Kernel.SCALAR.newHasher(plain, SMALL);
    lockstep = Kernel.LOCKSTEP.newHasher(plain, SMALL);
    partitioned = Kernel.PARTITIONED.newHasher(plain, LARGE);
  }

  @Benchmark
  public long plain() {
    random.nextBytes(input);
    return plain.leadingWord(input);
  }

  @Benchmark
  @OperationsPerInvocation(SMALL)
  public long[] scalar() {
    return batch(scalar);
  }

  @Benchmark
  @OperationsPerInvocation(SMALL)
  public long[] lockstep() {
    return batch(lockstep);
  }

  @Benchmark
  @OperationsPerInvocation(LARGE)
  public long[] partitioned() {
    return batch(partitioned);
  }

  @Benchmark
  @OperationsPerInvocation(SMALL)
  public long wall() {
    return plain.table().readAtRandom(random.nextLong(), SMALL * READS_PER_HASH);
  }

  /** Fresh nonces every time, or the bytes that they read would sit in the cache. */
  private long[] batch(BatchHasher hasher) {
    ByteBuffer view = ByteBuffer.wrap(inputs);
    for (int lane = 1; lane <= hasher.capacity(); lane++) {
      view.putInt(lane * INPUT_BYTES - Integer.BYTES, random.nextInt());
    }
    hasher.leadingWords(inputs, INPUT_BYTES, hasher.capacity(), words);
    return words;
  }
}
