package pegminer.miner.search;

import java.util.List;
import okio.Buffer;
import okio.ByteString;
import pegminer.grader.Difficulty;

/** One job's finished hashes: how many, and the best of them. Any thread may call it. */
final class JobResults {
  private final ByteString prefix;
  private final NonceRanking ranking;
  private long hashes;

  /** The best are of just these hashes. */
  record Snapshot(long hashes, List<Find> best) {}

  JobResults(Job job) {
    this.prefix = job.prefix();
    this.ranking = new NonceRanking(job.keep(), job.floor());
  }

  /** Takes the difficulties of consecutive counters. */
  synchronized void add(long firstCounter, long[] difficulties, int count) {
    hashes += count;
    for (int i = 0; i < count; i++) {
      if (ranking.admits(difficulties[i])) {
        ranking.offer(new Find(nonce(firstCounter + i), new Difficulty(difficulties[i])));
      }
    }
  }

  synchronized long hashes() {
    return hashes;
  }

  synchronized Snapshot snapshot() {
    return new Snapshot(hashes, ranking.best());
  }

  /** Hands over its finds, and goes on with none. */
  synchronized List<Find> take() {
    return ranking.take(Integer.MAX_VALUE);
  }

  synchronized void setFloor(Difficulty floor) {
    ranking.setFloor(floor);
  }

  private ByteString nonce(long counter) {
    byte[] bytes = new byte[NonceSpace.NONCE_BYTES];
    NonceSpace.write(counter, bytes, 0);
    return new Buffer().write(prefix).write(bytes).readByteString();
  }
}
