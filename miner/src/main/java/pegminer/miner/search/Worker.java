package pegminer.miner.search;

import static pegminer.miner.search.NonceSpace.NONCE_BYTES;

import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import okio.Buffer;
import okio.ByteString;
import pegminer.grader.Difficulty;
import pegminer.lxrhash.BatchHasher;

/** One hashing thread's kernel and buffers, which last from job to job. */
final class Worker {
  private static final int OPR_HASH_BYTES = 32;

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
    this.inputs =
        new byte[hasher.capacity() * (OPR_HASH_BYTES + Job.MAX_PREFIX_BYTES + NONCE_BYTES)];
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

  /** Hands over its finds, and goes on with none and this floor. */
  synchronized List<Find> take(int keep, Difficulty floor) {
    List<Find> finds = ranking.best();
    ranking = new NonceRanking(keep, floor);
    return finds;
  }

  void search(Job job, NonceSpace nonces, int largestBatch) {
    byte[] start = new Buffer().write(job.oprHash().bytes()).write(job.prefix()).readByteArray();
    int inputBytes = start.length + NONCE_BYTES;
    for (int count; (count = pacer.nextBatch(largestBatch, job.longestBatch())) > 0; ) {
      long first = nonces.reserve(count);
      for (int lane = 0; lane < count; lane++) {
        System.arraycopy(start, 0, inputs, lane * inputBytes, start.length);
        NonceSpace.write(first + lane, inputs, lane * inputBytes + start.length);
      }
      int finished = hasher.leadingWords(inputs, inputBytes, count, difficulties, pacer);
      pacer.finished(finished);
      rank(finished, inputBytes);
      hashesEver.addAndGet(finished);
    }
  }

  private synchronized void rank(int count, int inputBytes) {
    hashes += count;
    for (int lane = 0; lane < count; lane++) {
      if (ranking.admits(difficulties[lane])) {
        ByteString nonce =
            ByteString.of(inputs, lane * inputBytes + OPR_HASH_BYTES, inputBytes - OPR_HASH_BYTES);
        ranking.offer(new Find(nonce, new Difficulty(difficulties[lane])));
      }
    }
  }
}
