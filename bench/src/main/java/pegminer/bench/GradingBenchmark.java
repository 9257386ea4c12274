package pegminer.bench;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import okio.ByteString;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import pegminer.factom.FactoidKey;
import pegminer.factom.Hash;
import pegminer.grader.BlockRules;
import pegminer.grader.Difficulty;
import pegminer.grader.GradedBlock;
import pegminer.grader.Grader;
import pegminer.grader.InvalidRecordException;
import pegminer.grader.Opr;
import pegminer.grader.OprVersion;
import pegminer.grader.PriceRecord;
import pegminer.grader.Prices;
import pegminer.grader.ProofOfWork;
import pegminer.grader.RawRecord;
import pegminer.lxrhash.LxrHash;

/** Decoding and grading a version 5 block of 200 honest records, on PegNet's table. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
public class GradingBenchmark extends Bench {
  private static final OprVersion VERSION = OprVersion.V5;

  private final SplittableRandom random = new SplittableRandom(1);
  private final BlockRules rules =
      new BlockRules(300_000, VERSION, random.longs(25).mapToObj("%016x"::formatted).toList());
  private final ProofOfWork work = new ProofOfWork(new LxrHash(pegnetTable()));
  private final List<RawRecord> block = IntStream.range(0, 200).mapToObj(this::record).toList();

  /** The same block behind 20,000 valid records that each claim the highest difficulty. */
  private final List<RawRecord> flooded =
      Stream.concat(IntStream.range(0, 20_000).mapToObj(this::falseClaim), block.stream()).toList();

  @Benchmark
  public List<Opr> decode() throws InvalidRecordException {
    List<Opr> records = new ArrayList<>();
    for (RawRecord entry : block) {
      records.add(Opr.decode(VERSION, entry.content()));
    }
    return records;
  }

  @Benchmark
  public GradedBlock decodeAndGrade() {
    return new Grader(work).grade(rules, block);
  }

  @Benchmark
  public GradedBlock gradeAFlood() {
    return new Grader(work).grade(rules, flooded);
  }

  private RawRecord falseClaim(int number) {
    ByteString nonce = ByteString.encodeUtf8("%05d".formatted(number));
    return new RawRecord(
        Hash.sha256(nonce),
        PriceRecord.extIds(nonce, new Difficulty(-1), VERSION),
        block.getFirst().content());
  }

  private RawRecord record(int miner) {
    Prices prices =
        Prices.of(
            random
                .doubles(VERSION.assets().size(), 98, 102)
                .mapToObj(BigDecimal::valueOf)
                .toList());
    String address = FactoidKey.random().address().toString();
    ByteString content =
        new Opr(address, "miner" + miner, rules.height(), rules.previousWinners(), prices)
            .encode(VERSION);
    Hash oprHash = Hash.sha256(content);
    ByteString nonce = oprHash.bytes().substring(0, 5);
    return new RawRecord(
        oprHash, PriceRecord.extIds(nonce, work.difficulty(oprHash, nonce), VERSION), content);
  }
}
