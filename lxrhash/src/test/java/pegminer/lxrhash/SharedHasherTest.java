package pegminer.lxrhash;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class SharedHasherTest {
  private static final LxrHash PLAIN =
      new LxrHash(Table.inMemory(TableSpec.PEGNET.withBits(14)), 16);
  private static final byte[] PREFIX = {1, 2};

  private final Map<Integer, Long> finished = new ConcurrentHashMap<>();

  @Property(seed = "1", tries = 40)
  void threadsThatHardlyWaitForEachOtherHashEveryCounterOnceAndRightly(
      @ForAll @IntRange(min = 1, max = 5) int threads,
      @ForAll @IntRange(max = 9000) int count,
      @ForAll long firstCounter,
      @ForAll boolean carries) {
    long first = carries ? firstCounter << 24 | 0xFFFF00 : firstCounter;
    SharedHasher hasher = hasher(9000, threads, impatientClock());
    hasher.begin(PREFIX, 3, first, count, Pace.STEADY, this::collect);
    runAll(hasher);
    assertFinished(count, first);
  }

  @Example
  void theWidestTilesAreRightOnTablesWithFewAndManyBuckets() {
    int count = 4 * Staging.WIDEST_TILE;
    for (int bits : new int[] {8, 9, 14}) {
      LxrHash plain = new LxrHash(Table.inMemory(TableSpec.PEGNET.withBits(bits)), 8);
      long[] words = new long[count];
      SharedHasher hasher = new SharedHasher(plain, count, 1);
      hasher.begin(
          PREFIX,
          3,
          0,
          count,
          Pace.STEADY,
          (at, some, n) -> System.arraycopy(some, 0, words, at, n));
      runAll(hasher);
      assertThat(IntStream.range(0, count / 7).map(i -> 7 * i))
          .allMatch(i -> words[i] == plain.leadingWord(input(i)));
    }
  }

  @Property(seed = "2", tries = 20)
  void aPaceKeepsTheFirstInputsAndTheNextBatchIsWhole(@ForAll @IntRange(max = 9000) int keep) {
    SharedHasher hasher = hasher(9000, 3, impatientClock());
    hasher.begin(PREFIX, 3, 5, 9000, (done, all) -> done < 0.2 ? all : keep, this::collect);
    runAll(hasher);
    assertFinished(keep, 5);
    hasher.begin(PREFIX, 3, 77, 4000, Pace.STEADY, this::collect);
    runAll(hasher);
    assertFinished(4000, 77);
  }

  @Example
  void aThreadThatStopsInItsTileHoldsUpNoOther() {
    SharedHasher hasher = hasher(8192, 2, impatientClock());
    hasher.begin(PREFIX, 3, 0, 8192, Pace.STEADY, this::collect);
    BatchScheduler.Kind claimed = hasher.workers().getFirst().claim();
    for (int i = 0; finished.size() < 7168 && i < 1_000_000; i++) {
      hasher.workers().getLast().step();
    }
    assertThat(finished).hasSize(7168).doesNotContainKey(0);
    hasher.workers().getFirst().perform(claimed);
    runAll(hasher);
    assertFinished(8192, 0);
  }

  @Property(seed = "3", tries = 15)
  void aThreadThatStopsAfterClaimingATileOrABucketSpoilsNothingWhenItGoesOn(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    SharedHasher hasher = hasher(8192, 2, impatientClock());
    SharedHasher.Worker stopping = hasher.workers().getFirst();
    Set<BatchScheduler.Kind> stoppedIn = EnumSet.noneOf(BatchScheduler.Kind.class);
    hasher.begin(PREFIX, 3, seed, 8192, Pace.STEADY, this::collect);
    while (!hasher.isIdle()) {
      BatchScheduler.Kind claimed = stopping.claim();
      if (random.nextInt(claimed == BatchScheduler.Kind.ADVANCE_TILE ? 4 : 200) == 0) {
        stoppedIn.add(claimed);
        IntStream.range(0, random.nextInt(600)).forEach(_ -> hasher.workers().getLast().step());
      }
      stopping.perform(claimed);
    }
    assertThat(stoppedIn)
        .contains(BatchScheduler.Kind.ADVANCE_TILE, BatchScheduler.Kind.READ_BUCKET);
    assertFinished(8192, seed);
  }

  @Example
  void onASlowMachineATaskIsNotLateUntilItTakesLongerThanUsual() {
    AtomicLong now = new AtomicLong();
    long usual = 5 * BatchScheduler.LEAST_PATIENCE_NANOS;
    SharedHasher hasher = hasher(8192, 2, now::get);
    SharedHasher.Worker slow = hasher.workers().getFirst();
    SharedHasher.Worker other = hasher.workers().getLast();
    hasher.begin(PREFIX, 3, 0, 8192, Pace.STEADY, this::collect);
    for (int tiles = 0; tiles < 10 * 8 + 7; ) {
      BatchScheduler.Kind claimed = slow.claim();
      now.addAndGet(usual);
      slow.perform(claimed);
      tiles += claimed == BatchScheduler.Kind.ADVANCE_TILE ? 1 : 0;
    }
    assertThat(slow.claim())
        .as("the phase's last tile")
        .isEqualTo(BatchScheduler.Kind.ADVANCE_TILE);
    now.addAndGet(2 * usual);
    assertThat(other.claim()).isEqualTo(BatchScheduler.Kind.WAIT);
    now.addAndGet(usual);
    assertThat(other.claim()).isEqualTo(BatchScheduler.Kind.READ_BUCKET);
  }

  @Example
  void aCancelledBatchEndsAtTheNextStepAndGivesNothing() {
    SharedHasher hasher = hasher(5000, 1, impatientClock());
    SharedHasher.Worker worker = hasher.workers().getFirst();
    hasher.begin(PREFIX, 3, 0, 5000, Pace.STEADY, this::collect);
    assertThat(worker.step()).isTrue();
    assertThatThrownBy(() -> hasher.begin(PREFIX, 3, 0, 1, Pace.STEADY, this::collect))
        .isInstanceOf(IllegalStateException.class);
    hasher.cancel();
    assertThat(worker.step()).isFalse();
    assertThat(hasher.isIdle()).isTrue();
    assertThat(finished).isEmpty();
  }

  @Example
  void resultsThatThrowEndTheBatchAndLeaveTheHasherSound() {
    SharedHasher hasher = hasher(5000, 1, impatientClock());
    hasher.begin(
        PREFIX,
        3,
        0,
        5000,
        Pace.STEADY,
        (_, _, _) -> {
          throw new ArithmeticException();
        });
    assertThatThrownBy(() -> run(hasher.workers().getFirst()))
        .isInstanceOf(ArithmeticException.class);
    runAll(hasher);
    hasher.selfTest();
  }

  /** Waits run out within a few looks, so tiles miss sweeps and buckets are read twice. */
  private static LongSupplier impatientClock() {
    AtomicLong now = new AtomicLong();
    return () -> now.addAndGet(BatchScheduler.LEAST_PATIENCE_NANOS);
  }

  private static SharedHasher hasher(int capacity, int threads, LongSupplier clock) {
    return new SharedHasher(PLAIN, Kernel.PARTITIONED.newArithmetic(), capacity, threads, clock);
  }

  private static void runAll(SharedHasher hasher) {
    List<CompletableFuture<Void>> threads =
        hasher.workers().stream()
            .map(
                worker -> CompletableFuture.runAsync(() -> run(worker), Thread.ofPlatform()::start))
            .toList();
    threads.forEach(CompletableFuture::join);
  }

  private static void run(SharedHasher.Worker worker) {
    while (worker.step()) {
      Thread.onSpinWait();
    }
  }

  private void collect(int first, long[] words, int count) {
    for (int i = 0; i < count; i++) {
      assertThat(finished.put(first + i, words[i])).isNull();
    }
  }

  private void assertFinished(int count, long firstCounter) {
    assertThat(finished).hasSize(count);
    assertThat(IntStream.range(0, count))
        .allMatch(i -> finished.get(i) == PLAIN.leadingWord(input(firstCounter + i)));
    finished.clear();
  }

  private static byte[] input(long counter) {
    byte[] low = Arrays.copyOfRange(ByteBuffer.allocate(8).putLong(counter).array(), 5, 8);
    return ByteBuffer.allocate(5).put(PREFIX).put(low).array();
  }
}
