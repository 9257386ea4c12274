package pegminer.miner.round;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import pegminer.devnet.ActiveFault;
import pegminer.devnet.Fault;
import pegminer.devnet.FaultSchedule;
import pegminer.devnet.RivalTiming;
import pegminer.factom.Commit;
import pegminer.factom.Entry;
import pegminer.factom.Hash;
import pegminer.grader.BlockRules;
import pegminer.grader.GradedBlock;
import pegminer.grader.Grader;
import pegminer.grader.OprVersion;
import pegminer.grader.RawRecord;
import pegminer.miner.money.Credits;
import pegminer.miner.submit.Journal;
import pegminer.miner.submit.JournalInternals;
import pegminer.miner.submit.SubmissionPolicy;
import pegminer.polling.Price;

/**
 * The real round, submitter, journal and store against random faults and kills, judged by the
 * devnet's ledger. {@code -Dsimulation.blocks}, {@code -Dsimulation.seed} and {@code
 * -Dsimulation.rivals} choose the run.
 */
@Tag("integration")
class SimulationTest {
  private static final int BLOCKS = Integer.getInteger("simulation.blocks", 60);
  private static final long SEED = Long.getLong("simulation.seed", 1);
  private static final RivalTiming RIVALS =
      RivalTiming.valueOf(System.getProperty("simulation.rivals", "LAST_MOMENT"));
  private static final SubmissionPolicy POLICY =
      new SubmissionPolicy(3, 0, Optional.of(new Credits(330)));
  private static final Duration DAY = Duration.ofDays(1);
  private static final int TOP_UP = 400;

  /** A miner that is back this long before a block's end has time to reveal. */
  private static final Duration TIME_TO_REVEAL = Duration.ofSeconds(4);

  private final SplittableRandom random = new SplittableRandom(SEED);
  private final NavigableMap<Integer, Block> blocks = new TreeMap<>();
  private final Set<Hash> paidFor = new HashSet<>();
  private final Grader referee = new Grader(SteppedNetwork.WORK);
  private List<String> winners = List.of();
  private MinerUnderTest miner;
  private FaultSchedule faultSchedule;
  private Instant downUntil = Instant.MIN;
  private long credits;
  private int kills;

  /** What befell one block, and what the ledger says of it. */
  private static final class Block {
    final Set<Fault> faults = EnumSet.noneOf(Fault.class);
    Instant start;
    Instant end = Instant.MAX;
    Instant downUntil = Instant.MIN;
    boolean killed;
    int journalled;
    int paid;
    int landed;
    boolean promised;
  }

  @Test
  @Timeout(1800)
  void keepsItsPromisesThroughFaultsAndKills(@TempDir Path folder) throws IOException {
    miner = new MinerUnderTest(folder, new SteppedNetwork(SEED, 0, RIVALS));
    try {
      run();
    } catch (AssertionError | RuntimeException | IOException e) {
      throw new AssertionError(
          "failed at block "
              + miner.testnet.place() / 10
              + "; repeat with -Dsimulation.seed="
              + SEED
              + " -Dsimulation.blocks="
              + BLOCKS,
          e);
    } finally {
      miner.stopAll();
    }
  }

  private void run() throws IOException {
    setUp();

    try (Journal journal = Journal.open(miner.journalPath(), miner.testnet::now)) {
      for (int height = 2; height < 2 + BLOCKS; height++) {
        while (miner.testnet.devnet.clock().savedHeight() < height) {
          live();
        }
        judge(
            height,
            JournalInternals.committedEntries(
                journal, miner.testnet.devnet.keyMrAt(height - 1), height));
        if (credits == 0 && random.nextInt(3) == 0) {
          topUp();
        }
      }
    }
    List<Block> all = List.copyOf(blocks.values());
    long promised = all.stream().filter(block -> block.promised).count();
    assertThat(promised).as("blocks in which nothing excused the miner").isGreaterThan(BLOCKS / 10);
    assertThat(kills).isPositive();
    if (RIVALS == RivalTiming.LAST_MOMENT) {
      assertThat(miner.predictions)
          .as("right and wrong predictions")
          .containsValue(true)
          .containsValue(false);
    }
    System.out.printf(
        "seed %d: %d blocks, %d with faults, %d kills, %d without excuse; %d credits paid, %d records landed; %d hits, %d misses; %s%n",
        SEED,
        BLOCKS,
        all.stream().filter(block -> !block.faults.isEmpty()).count(),
        kills,
        promised,
        paidFor.size(),
        all.stream().mapToInt(block -> block.landed).sum(),
        Collections.frequency(miner.predictions.values(), true),
        Collections.frequency(miner.predictions.values(), false),
        all.stream()
            .filter(block -> block.landed < block.paid)
            .map(
                block ->
                    (block.paid - block.landed)
                        + " lost with "
                        + block.faults
                        + (block.killed ? " and a kill" : ""))
            .toList());
  }

  private void setUp() {
    miner.urls = miner.testnet.devnet.urls();
    miner.policy = POLICY;
    miner.clockSkew = Duration.ofMinutes(random.nextInt(-600, 600));
    miner.sources = List.of();
    miner.alsoFixed =
        OprVersion.V5.assets().stream()
            .collect(Collectors.toMap(asset -> asset, _ -> Price.of(BigDecimal.ONE).orElseThrow()));
    // Those prices lose every block, and all three records are still wanted.
    miner.limitLosses = false;
    miner.nonceSearch.noncesPerJob = 5;
    // Most kills come while it is submitting, which is where they can cost something.
    miner.nonceSearch.onFinds = () -> maybeKill(20, 60);
    faultSchedule = new FaultSchedule(miner.testnet.devnet, EnumSet.allOf(Fault.class), SEED);
    miner.testnet.everyMinute = this::onMinute;
    note();
    topUp();
  }

  private void live() throws IOException {
    try {
      miner.step();
    } catch (MinerUnderTest.Killed _) {
      kills++;
      downUntil =
          miner.testnet.now().plusMillis(random.nextBoolean() ? 2_000 : random.nextInt(240_000));
      note();
      miner.testnet.advanceTo(downUntil);
      miner.looksUntilKilled = -1;
      miner.start();
    }
  }

  private void maybeKill(int oneIn, int withinLooks) {
    if (random.nextInt(oneIn) == 0) {
      miner.looksUntilKilled = random.nextInt(withinLooks);
    }
  }

  private void onMinute() {
    Set<ActiveFault> before = faultSchedule.inProgress();
    faultSchedule.playMinute();
    Block block = note();
    // A skip or a restart can move the network into a block as the fault ends.
    before.stream()
        .map(ActiveFault::fault)
        .filter(List.of(Fault.SKIP, Fault.RESTART)::contains)
        .forEach(block.faults::add);
    maybeKill(200, 200);
  }

  private Block note() {
    int height = miner.testnet.devnet.clock().height();
    Block block = blocks.computeIfAbsent(height, _ -> new Block());
    if (block.start == null) {
      block.start = miner.testnet.now();
    }
    Optional.ofNullable(blocks.get(height - 1))
        .filter(b -> b.end.equals(Instant.MAX))
        .ifPresent(b -> b.end = miner.testnet.now());
    block.end = Instant.MAX;
    faultSchedule.inProgress().forEach(active -> block.faults.add(active.fault()));
    block.killed |= downUntil.isAfter(miner.testnet.now());
    block.downUntil = downUntil;
    return block;
  }

  private void judge(int height, List<Entry> journalled) {
    Block block = blocks.get(height);
    String name =
        "block " + height + ", with faults " + block.faults + (block.killed ? " and a kill" : "");
    List<RawRecord> entries = miner.testnet.devnet.recordsAt(height);
    BlockRules rules = new BlockRules(height, OprVersion.V5, winners);
    assertThat(referee.grade(rules, journalled.stream().map(RawRecord::of).toList()).valid())
        .as("signed records that name the real winners in " + name)
        .hasSameSizeAs(journalled);
    GradedBlock graded = referee.grade(rules, entries);
    winners = graded.winners();
    assertThat(entries.size() - graded.valid().size()).as("invalid records in " + name).isZero();

    List<Hash> paid =
        miner.testnet.paidBy(miner.payer, height).stream().map(Commit::entryHash).toList();
    assertThat(paid)
        .as("payments in " + name)
        .hasSizeLessThanOrEqualTo(POLICY.recordsPerBlock())
        .allMatch(paidFor::add, "the first for its record")
        .isSubsetOf(journalled.stream().map(Entry::hash).toList());
    block.journalled = journalled.size();
    block.paid = paid.size();
    block.landed = (int) graded.valid().stream().filter(paid::contains).count();
    assertThat(sum(height, b -> b.start.isAfter(block.end.minus(DAY)) ? b.paid : 0))
        .as("the day's payments at " + name)
        .isLessThanOrEqualTo((int) POLICY.dailyCap().orElseThrow().count());

    if (block.faults.isEmpty() && block.downUntil.isBefore(block.end.minus(TIME_TO_REVEAL))) {
      assertThat(block.landed).as("paid records that landed in " + name).isEqualTo(block.paid);
    }
    int usedToday = sum(height - 1, b -> b.end.isAfter(block.start.minus(DAY)) ? b.journalled : 0);
    block.promised =
        block.faults.isEmpty()
            && !block.killed
            && Math.min(credits, POLICY.dailyCap().orElseThrow().count() - usedToday)
                >= POLICY.recordsPerBlock();
    if (block.promised) {
      assertThat(block.landed)
          .as(
              "records in the calm "
                  + name
                  + "; "
                  + miner.warnings.reversed().stream().limit(2).toList()
                  + miner.waits.reversed().stream().limit(1).toList())
          .isEqualTo(POLICY.recordsPerBlock());
    }
    credits -= block.paid;
  }

  private int sum(int lastHeight, ToIntFunction<Block> amount) {
    return blocks.headMap(lastHeight, true).values().stream().mapToInt(amount).sum();
  }

  private void topUp() {
    miner.fund(TOP_UP);
    credits += TOP_UP;
  }
}
