package pegminer.miner.search;

import java.util.List;
import okio.Buffer;
import okio.ByteString;
import pegminer.grader.Difficulty;

/** One job's finished hashes: how many, and the best of them. Any thread may call it. */
final class Findings {
  private final ByteString prefix;
  private final int keep;
  private Difficulty floor;
  private NonceRanking ranking;
  private long hashes;

  /** The best are of just these hashes. */
  record Snapshot(long hashes, List<Find> best) {}

  Findings(Job job) {
    this.prefix = job.prefix();
    this.keep = job.keep();
    this.floor = job.floor();
    this.ranking = new NonceRanking(keep, floor);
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
    List<Find> finds = ranking.best();
    ranking = new NonceRanking(keep, floor);
    return finds;
  }

  synchronized void setFloor(Difficulty newFloor) {
    if (!newFloor.equals(floor)) {
      floor = newFloor;
      List<Find> finds = take();
      finds.forEach(ranking::offer);
    }
  }

  private ByteString nonce(long counter) {
    byte[] bytes = new byte[NonceSpace.NONCE_BYTES];
    NonceSpace.write(counter, bytes, 0);
    return new Buffer().write(prefix).write(bytes).readByteString();
  }
}
