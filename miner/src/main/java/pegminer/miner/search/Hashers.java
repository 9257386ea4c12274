package pegminer.miner.search;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pegminer.lxrhash.BatchHasher;
import pegminer.lxrhash.Kernel;
import pegminer.lxrhash.LxrHash;

/** The kernels and memory of a number of threads, which last from job to job. */
record Hashers(List<SmallBatches> small, Optional<SharedBatches> shared) {
  static final Hashers NONE = new Hashers(List.of(), Optional.empty());

  /** Throws {@link IllegalStateException} if a kernel fails its self-test. */
  static Hashers of(LxrHash hash, HashingMethod method, int threads) {
    Kernel kernel = method.isShared() ? Kernel.LOCKSTEP : method.kernel();
    List<BatchHasher> own =
        Stream.generate(() -> kernel.newHasher(hash, HashingMethod.SMALL_BATCH))
            .limit(threads)
            .toList();
    own.getFirst().selfTest();
    return new Hashers(
        own.stream().map(SmallBatches::new).toList(),
        method.isShared()
            ? Optional.of(new SharedBatches(hash, method, threads))
            : Optional.empty());
  }

  int threads() {
    return small.size();
  }

  List<Double> workByThread() {
    return IntStream.range(0, threads())
        .mapToObj(
            thread ->
                (double) small.get(thread).hashes()
                    + shared.map(batches -> batches.work(thread)).orElse(0.0))
        .toList();
  }

  /** One thread's part of a search, to its end. */
  void run(int thread, RunningJob search) {
    // A small batch first, so that a job has finds from the start.
    while (!search.isDue()) {
      small.get(thread).hashOne(search);
      shared.ifPresent(batches -> batches.hashWhileWorthwhile(thread, search));
    }
  }
}
