package pegminer.miner.search;

import java.time.Instant;
import java.util.Optional;
import pegminer.lxrhash.LxrHash;
import pegminer.lxrhash.SharedHasher;

/** The large batches that all threads work on together. Whichever is first free begins the next. */
final class SharedBatches {
  private final SharedHasher hasher;
  private final BatchPlanner planner;
  private Optional<BatchPacer> last = Optional.empty();
  private int largest;

  SharedBatches(LxrHash hash, HashingMethod method, int threads) {
    this.hasher = new SharedHasher(hash, method.batch(), threads);
    this.planner = new BatchPlanner(method.batch(), method.rates());
    hasher.selfTest();
  }

  synchronized void beginJob(Instant now) {
    learnFromLast();
    planner.beginJob(now);
    largest = 0;
  }

  /** The most nonces that a batch of this job began with. */
  synchronized int largest() {
    return largest;
  }

  /** In hashes, over all jobs, counting unfinished ones in part. */
  double work(int thread) {
    return hasher.workers().get(thread).work();
  }

  /** Returns when there is no batch in hand, and none is worth beginning. */
  void hashWhileWorthwhile(int thread, RunningJob search) {
    SharedHasher.Worker worker = hasher.workers().get(thread);
    do {
      if (search.isOverdue()) {
        hasher.cancel();
      }
    } while (worker.step() || beginBatch(search));
  }

  private synchronized boolean beginBatch(RunningJob search) {
    if (!hasher.isIdle()) {
      return true;
    }
    learnFromLast();
    Optional<BatchPlanner.Plan> plan =
        planner.next(search.job, search.clock.instant(), search.deadline);
    plan.ifPresent(next -> begin(next, search));
    return plan.isPresent();
  }

  private void begin(BatchPlanner.Plan plan, RunningJob search) {
    long first = search.nonces.reserve(plan.nonces());
    BatchPacer pacer = new BatchPacer(plan, search.clock, () -> search.deadline);
    last = Optional.of(pacer);
    largest = Math.max(largest, plan.nonces());
    hasher.begin(
        search.inputPrefix,
        NonceSpace.NONCE_BYTES,
        first,
        plan.nonces(),
        pacer,
        (offset, difficulties, count) -> search.results.add(first + offset, difficulties, count));
  }

  private void learnFromLast() {
    last.ifPresent(
        pacer -> pacer.rate().ifPresent(rate -> planner.learn(pacer.plannedNonces(), rate)));
    last = Optional.empty();
  }
}
