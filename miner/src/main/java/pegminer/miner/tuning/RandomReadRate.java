package pegminer.miner.tuning;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Stream;
import pegminer.lxrhash.Table;

/** The hashrate at which a machine would hash if it did nothing but read the table at random. */
public final class RandomReadRate {
  /** 25 reads in each of 36 + 32 steps, for a 4-byte nonce. Our 5-byte nonces take 25 more. */
  private static final int READS_PER_HASH = 1700;

  private static final int READS_PER_CALL = 1 << 16;

  private RandomReadRate() {}

  public static double measure(Table table, int threads, Duration length, InstantSource clock) {
    try (ExecutorService pool = Executors.newFixedThreadPool(threads)) {
      Instant start = clock.instant();
      List<CompletableFuture<Long>> readers =
          Stream.generate(
                  () ->
                      CompletableFuture.supplyAsync(
                          () -> read(table, start.plus(length), clock), pool))
              .limit(threads)
              .toList();
      long reads = readers.stream().mapToLong(CompletableFuture::join).sum();
      return (double) reads
          / READS_PER_HASH
          * 1e9
          / (double) Duration.between(start, clock.instant()).toNanos();
    }
  }

  private static long read(Table table, Instant end, InstantSource clock) {
    long seed = ThreadLocalRandom.current().nextLong();
    long reads = 0;
    do {
      seed = table.readAtRandom(seed, READS_PER_CALL);
      reads += READS_PER_CALL;
    } while (clock.instant().isBefore(end));
    return reads;
  }
}
