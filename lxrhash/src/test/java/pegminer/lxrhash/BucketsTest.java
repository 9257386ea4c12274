package pegminer.lxrhash;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** One lookup of the widest tile, with indexes that the test chooses. */
class BucketsTest {
  private static final TableSpec SPEC = TableSpec.PEGNET.withBits(16);
  private static final Table TABLE = Table.inMemory(SPEC);
  private static final int LANES = Staging.WIDEST_TILE;

  static Stream<Named<LongUnaryOperator>> skews() {
    return Stream.of(
        Named.of("none", index -> index),
        Named.of("all in the first bucket", index -> index & ~0xFF00L),
        Named.of("all in the last bucket, whose places could wrap", index -> index | 0xFF00),
        Named.of("every other bucket overfull, beside an empty one", index -> index & ~0x100L),
        Named.of(
            "one bucket overfull, beside full ones",
            index -> index % 50 == 0 ? (index & 0x4FF) | 0x400 : index),
        Named.of("one index", _ -> -1));
  }

  @ParameterizedTest
  @MethodSource("skews")
  void everyLaneGetsItsByteHoweverFullItsSlot(LongUnaryOperator skew) {
    assertReadsRightly(TABLE, skew);
  }

  @Test
  void aMappedTableIsReadRightly(@TempDir Path folder) throws IOException {
    assertReadsRightly(Table.open(SPEC, folder, BuildProgress.SILENT), index -> index);
  }

  /** The 256 buckets are enough for each way of reading to have a trial. */
  private static void assertReadsRightly(Table table, LongUnaryOperator skew) {
    long[] indexes = new SplittableRandom(1).longs(LANES).map(skew).toArray();
    Buckets buckets = new Buckets(SPEC, 1, LANES, 1);
    Staging staging = new Staging(table, buckets);
    staging.open(new char[LANES]);
    for (int at = 0; at < LANES; at += Slice.WIDTH) {
      staging.ask(at, Arrays.copyOfRange(indexes, at, at + Slice.WIDTH), Slice.WIDTH);
    }
    staging.fileOffsets(0);

    BucketReader reader = new BucketReader(table, buckets, () -> 0);
    int buffer = buckets.count();
    for (int bucket = 0; bucket < buckets.count(); bucket++) {
      reader.read(bucket, 1, LANES, buffer);
      buffer = buckets.swap(bucket, buffer);
    }

    staging.fetchBytes(0);
    long[] bytes = new long[Slice.WIDTH];
    for (int at = 0; at < LANES; at += Slice.WIDTH) {
      staging.answer(at, bytes, Slice.WIDTH);
      assertThat(bytes)
          .isEqualTo(
              IntStream.range(at, at + Slice.WIDTH).mapToLong(i -> table.at(indexes[i])).toArray());
    }
  }
}
