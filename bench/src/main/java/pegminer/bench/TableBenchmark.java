package pegminer.bench;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import pegminer.lxrhash.Table;
import pegminer.lxrhash.TableSpec;

/** One pass of building a table, which is 2^bits steps. PegNet's has five. */
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
public class TableBenchmark extends Bench {
  @Param("24")
  int bits;

  @Benchmark
  public Table onePass() {
    return Table.inMemory(new TableSpec(TableSpec.PEGNET.seed(), bits, 1));
  }
}
