package pegminer.miner.search;

import static pegminer.miner.search.NonceSpace.NONCE_BYTES;

import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import okio.ByteString;
import pegminer.grader.Difficulty;
import pegminer.lxrhash.BatchHasher;

/** One hashing thread's kernel and buffers, which last from job to job. */
final class Worker {
  private static final int OPR_HASH_BYTES = 32;
  private static final int INPUT_BYTES = OPR_HASH_BYTES + NONCE_BYTES;

  private final BatchHasher hasher;
  private final Pacer pacer;
  private final byte[] inputs;
  private final long[] difficulties;
  private final AtomicLong hashesEver = new AtomicLong();

  // Of the job in hand, and guarded by this worker.
  private NonceRanking ranking = new NonceRanking(1, Difficulty.ZERO);
  private long hashes;

  /** One thread's part of a job. */
  record Share(long hashes, List<Find> best) {}

  Worker(BatchHasher hasher, Pacer pacer) {
    this.hasher = hasher;
    this.pacer = pacer;
    this.inputs = new byte[hasher.capacity() * INPUT_BYTES];
    this.difficulties = new long[hasher.capacity()];
  }

  /** Over all jobs. Any thread may ask. */
  long hashes() {
    return hashesEver.get();
  }

  double work() {
    return pacer.work();
  }

  synchronized void begin(Job job) {
    ranking = new NonceRanking(job.keep(), job.floor());
    hashes = 0;
  }

  /** So far. Any thread may ask. */
  synchronized Share share() {
    return new Share(hashes, ranking.best());
  }

  void search(Job job, NonceSpace nonces, int largestBatch) {
    byte[] oprHash = job.oprHash().bytes().toByteArray();
    for (int count; (count = pacer.nextBatch(largestBatch)) > 0; ) {
      long first = nonces.reserve(count);
      for (int lane = 0; lane < count; lane++) {
        System.arraycopy(oprHash, 0, inputs, lane * INPUT_BYTES, OPR_HASH_BYTES);
        NonceSpace.write(first + lane, inputs, nonceOffset(lane));
      }
      int finished = hasher.leadingWords(inputs, INPUT_BYTES, count, difficulties, pacer);
      pacer.finished(finished);
      rank(finished);
      hashesEver.addAndGet(finished);
    }
  }

  private synchronized void rank(int count) {
    hashes += count;
    for (int lane = 0; lane < count; lane++) {
      if (ranking.admits(difficulties[lane])) {
        ByteString nonce = ByteString.of(inputs, nonceOffset(lane), NONCE_BYTES);
        ranking.offer(new Find(nonce, new Difficulty(difficulties[lane])));
      }
    }
  }

  private static int nonceOffset(int lane) {
    return lane * INPUT_BYTES + OPR_HASH_BYTES;
  }
}
