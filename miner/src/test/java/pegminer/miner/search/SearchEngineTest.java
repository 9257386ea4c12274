package pegminer.miner.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.HashSet;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import pegminer.factom.Hash;
import pegminer.grader.Difficulty;
import pegminer.grader.ProofOfWork;
import pegminer.lxrhash.Kernel;
import pegminer.lxrhash.LxrHash;
import pegminer.lxrhash.Table;
import pegminer.lxrhash.TableSpec;

class SearchEngineTest {
  private static final LxrHash HASH = new LxrHash(Table.inMemory(TableSpec.PEGNET.withBits(10)));
  private static final Instant NEVER = Instant.EPOCH.plus(Duration.ofDays(1_000_000));
  private static final Job KEEP_ALL =
      new Job(Hash.parse("ab".repeat(32)), Difficulty.ZERO, Integer.MAX_VALUE, NEVER);

  @ParameterizedTest
  @EnumSource
  void everyCountedHashIsOfANonceOfItsOwnAndIsRight(Kernel kernel) {
    NonceSearch.Outcome outcome = search(kernel, KEEP_ALL);
    // A ranking drops repeats, so two threads on one nonce would leave it short.
    assertThat(outcome.best()).hasSize((int) outcome.hashes());
    for (Find find : outcome.best().subList(0, 500)) {
      assertThat(find.difficulty())
          .isEqualTo(new ProofOfWork(HASH).difficulty(KEEP_ALL.oprHash(), find.nonce()));
    }
  }

  @Test
  void twoEnginesOnOneJobSearchDifferentNonces() {
    List<Find> first = search(Kernel.SCALAR, KEEP_ALL).best();
    assertThat(search(Kernel.SCALAR, KEEP_ALL).best()).noneMatch(new HashSet<>(first)::contains);
  }

  @Test
  void keepsNothingBelowTheFloor() {
    Difficulty floor = new Difficulty(0xF000_0000_0000_0000L);
    assertThat(search(Kernel.SCALAR, new Job(Hash.ZERO, floor, Integer.MAX_VALUE, NEVER)).best())
        .isNotEmpty()
        .allMatch(find -> find.difficulty().compareTo(floor) >= 0);
  }

  @Test
  void workRisesWithinABatchButOnlyFinishedHashesCountAndADeadlineEndsIt() {
    AtomicReference<Instant> now = new AtomicReference<>(Instant.EPOCH);
    try (SearchEngine engine =
        new SearchEngine(HASH, HashingMethod.shared(600_000, RateCurve.guessed(2)), 1, now::get)) {
      double before = engine.work();
      engine.start(new Job(Hash.ZERO, Difficulty.ZERO, 3, Instant.EPOCH.plusSeconds(3600)));
      while (engine.work() < before + 5000) {
        Thread.onSpinWait();
      }
      now.set(Instant.EPOCH.plusSeconds(3601));
      NonceSearch.Outcome outcome = engine.stop();
      assertThat(engine.largestBatch()).isEqualTo(600_000);
      assertThat(outcome.hashes()).isEqualTo(HashingMethod.SMALL_BATCH).isEqualTo(engine.hashes());
      assertThat(outcome.best()).hasSize(3);
    }
  }

  private static NonceSearch.Outcome search(Kernel kernel, Job job) {
    try (SearchEngine engine =
        new SearchEngine(
            HASH,
            kernel == Kernel.PARTITIONED
                ? HashingMethod.shared(5000, RateCurve.guessed(3))
                : HashingMethod.small(kernel),
            3,
            InstantSource.system())) {
      engine.start(job);
      while (engine.hashes() < 12_000) {
        Thread.onSpinWait();
      }
      return engine.stop();
    }
  }
}
