package pegminer.miner.search;

import static pegminer.miner.search.NonceSpace.NONCE_BYTES;

import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import okio.ByteString;
import pegminer.grader.Difficulty;
import pegminer.lxrhash.BatchHasher;

/** One hashing thread's kernel and buffers, which last from job to job. */
final class Worker {
  private static final int OPR_HASH_BYTES = 32;
  private static final int INPUT_BYTES = OPR_HASH_BYTES + NONCE_BYTES;

  private final BatchHasher hasher;
  private final byte[] inputs;
  private final long[] difficulties;
  private final AtomicLong hashes = new AtomicLong();

  Worker(BatchHasher hasher) {
    this.hasher = hasher;
    this.inputs = new byte[hasher.capacity() * INPUT_BYTES];
    this.difficulties = new long[hasher.capacity()];
  }

  /** Over all jobs. Any thread may ask. */
  long hashes() {
    return hashes.get();
  }

  NonceRanking search(Job job, NonceSpace nonces, BooleanSupplier stopped) {
    NonceRanking ranking = new NonceRanking(job.keep(), job.floor());
    int count = hasher.capacity();
    for (int lane = 0; lane < count; lane++) {
      job.oprHash().bytes().copyInto(0, inputs, lane * INPUT_BYTES, OPR_HASH_BYTES);
    }
    while (!stopped.getAsBoolean()) {
      long first = nonces.reserve(count);
      for (int lane = 0; lane < count; lane++) {
        NonceSpace.write(first + lane, inputs, nonceOffset(lane));
      }
      hasher.leadingWords(inputs, INPUT_BYTES, count, difficulties);
      for (int lane = 0; lane < count; lane++) {
        if (ranking.admits(difficulties[lane])) {
          ByteString nonce = ByteString.of(inputs, nonceOffset(lane), NONCE_BYTES);
          ranking.offer(new Find(nonce, new Difficulty(difficulties[lane])));
        }
      }
      hashes.addAndGet(count);
    }
    return ranking;
  }

  private static int nonceOffset(int lane) {
    return lane * INPUT_BYTES + OPR_HASH_BYTES;
  }
}
