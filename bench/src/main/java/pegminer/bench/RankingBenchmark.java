package pegminer.bench;

import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import okio.ByteString;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import pegminer.grader.Difficulty;
import pegminer.miner.search.Find;
import pegminer.miner.search.NonceRanking;

/** What ranking costs for each hash of a large batch, starting from empty. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
public class RankingBenchmark extends Bench {
  private static final int HASHES = 1 << 18;

  private final long[] difficulties = new SplittableRandom(1).longs(HASHES).toArray();

  @Benchmark
  @OperationsPerInvocation(HASHES)
  public List<Find> keepFifty() {
    NonceRanking ranking = new NonceRanking(50, Difficulty.ZERO);
    for (long difficulty : difficulties) {
      if (ranking.admits(difficulty)) {
        ranking.offer(new Find(ByteString.of(new byte[5]), new Difficulty(difficulty)));
      }
    }
    return ranking.best();
  }
}
