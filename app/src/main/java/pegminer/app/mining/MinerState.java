package pegminer.app.mining;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Predicate;
import pegminer.app.monitoring.HashrateMeter;
import pegminer.grader.Difficulty;
import pegminer.grader.GradedBlock;
import pegminer.grader.NetworkEffort;
import pegminer.grader.PriceRecord;
import pegminer.miner.money.Credits;
import pegminer.miner.nodes.ClockReading;
import pegminer.miner.nodes.Node;
import pegminer.miner.nodes.NodeListener;
import pegminer.miner.nodes.NodeProblem;
import pegminer.miner.round.BlockResult;
import pegminer.miner.round.MinedBlock;
import pegminer.miner.round.PriceLoss;
import pegminer.miner.round.RecordOutcome;
import pegminer.miner.round.RoundListener;
import pegminer.miner.submit.Submission;
import pegminer.polling.Selection;
import pegminer.text.Figures;

/** What the round has done lately, for the metrics, the dashboard and the health check to read. */
public final class MinerState implements RoundListener, NodeListener {
  private static final int RECENT_BLOCKS = 20;

  /** Stands in for two blocks until a node has said how long they are. */
  private static final Duration FIRST_GRACE = Duration.ofMinutes(2);

  private final Predicate<PriceRecord> isOurs;
  private final InstantSource clock;
  private final Deque<BlockResult> recent = new ArrayDeque<>();
  private final Map<RecordOutcome, Long> outcomes = new EnumMap<>(RecordOutcome.class);

  private final LongAdder hits = new LongAdder();
  private final LongAdder misses = new LongAdder();
  private volatile Optional<ClockReading> reading = Optional.empty();
  private volatile Optional<GradedBlock> newest = Optional.empty();
  private volatile Optional<MinedBlock> lastMined = Optional.empty();
  private volatile Optional<Difficulty> floor = Optional.empty();
  private volatile Optional<Long> credits = Optional.empty();
  private volatile Optional<String> obstacle = Optional.empty();
  private volatile Optional<PriceLoss> priceLoss = Optional.empty();
  private volatile String phase = "starting";
  private volatile Instant lastStart;
  private volatile Totals totals = new Totals(0, 0, 0, 0, 0);

  /** Since the process started. {@code reward} is in base units. */
  public record Totals(long blocks, long submitted, long spent, long reward, long disputes) {}

  public MinerState(Predicate<PriceRecord> isOurs, InstantSource clock) {
    this.isOurs = isOurs;
    this.clock = clock;
    this.lastStart = clock.instant();
  }

  /**
   * Why mining has stalled, if it has: no search for two blocks, or the last one's finds unsent.
   */
  public Optional<String> stall() {
    Duration limit = reading.map(r -> r.clock().blockLength().multipliedBy(2)).orElse(FIRST_GRACE);
    Duration idle = Duration.between(lastStart, clock.instant());
    if (idle.compareTo(limit) > 0) {
      return Optional.of(
          "no block has been started for "
              + Figures.age(idle)
              + obstacle.map(why -> ": " + why).orElse(""));
    }
    return lastMined
        .filter(
            b -> !b.search().best().isEmpty() && b.submitted().isEmpty() && b.withheld().isEmpty())
        .map(block -> "none of block " + block.height() + "'s finds could be submitted");
  }

  /** Starting, hashing, submitted, waiting or idle. */
  public String phase() {
    return phase;
  }

  /** What it is waiting for. */
  public Optional<String> obstacle() {
    return obstacle;
  }

  public Optional<PriceLoss> priceLoss() {
    return priceLoss;
  }

  public Optional<ClockReading> reading() {
    return reading;
  }

  public Optional<GradedBlock> newest() {
    return newest;
  }

  public Optional<Difficulty> floor() {
    return floor;
  }

  public Optional<Long> credits() {
    return credits;
  }

  public Totals totals() {
    return totals;
  }

  public synchronized long count(RecordOutcome outcome) {
    return outcomes.getOrDefault(outcome, 0L);
  }

  public long predictions(boolean hit) {
    return (hit ? hits : misses).sum();
  }

  /** Newest first. */
  public synchronized List<BlockResult> recent() {
    return List.copyOf(recent);
  }

  /** Saved blocks that are not graded yet. */
  public Optional<Integer> syncLag() {
    return reading.flatMap(
        r -> newest.map(block -> Math.max(0, r.clock().savedHeight() - block.rules().height())));
  }

  public Optional<Double> shareHashed() {
    return reading.flatMap(r -> lastMined.map(block -> block.search().seconds() / seconds(r)));
  }

  /**
   * Ours as it is measured, and the others' as their records imply, if they hash for 80% of the
   * block as the Go miner does. Our few records would say little of our own work.
   */
  public Optional<Double> networkHashrate(HashrateMeter ours) {
    return reading.flatMap(
        r ->
            newest
                .flatMap(this::othersEffort)
                .map(
                    others ->
                        others.hashes() / (0.8 * seconds(r)) + ours.rate(Duration.ofMinutes(1))));
  }

  /** Where the round is, for the status line. */
  public String progress(Optional<Difficulty> best) {
    String place =
        reading
            .map(r -> "block " + r.clock().height() + " minute " + r.clock().minute())
            .orElse("no node has answered");
    if (!phase.equals("hashing")) {
      return place + "; " + obstacle.map(why -> "waiting: " + why).orElse(phase);
    }
    return place
        + "; "
        + best.map(found -> "best so far " + found).orElse("no find yet")
        + floor
            .filter(least -> !least.equals(Difficulty.ZERO))
            .map(least -> ", floor " + least)
            .orElse(", no floor");
  }

  /** The time that it was paused for is no stall. */
  public void onPauseOrResume() {
    lastStart = clock.instant();
    phase = "idle";
  }

  @Override
  public void onReading(ClockReading latest) {
    reading = Optional.of(latest);
  }

  @Override
  public void onProblem(Node node, NodeProblem problem) {
    if (!phase.equals("hashing")) {
      onWaiting(problem.text());
    }
  }

  @Override
  public void onWaiting(String reason) {
    phase = "waiting";
    obstacle = Optional.of(reason);
  }

  @Override
  public void onNewest(GradedBlock block) {
    newest = Optional.of(block);
  }

  @Override
  public void onPredicting(int height) {
    phase = "hashing";
  }

  @Override
  public void onPredictionChecked(int height, boolean hit) {
    (hit ? hits : misses).increment();
  }

  @Override
  public void onHashing(int height, Selection prices, Difficulty jobFloor) {
    phase = "hashing";
    obstacle = Optional.empty();
    floor = Optional.of(jobFloor);
    lastStart = clock.instant();
  }

  @Override
  public void onPriceLoss(Optional<PriceLoss> loss) {
    priceLoss = loss;
  }

  @Override
  public void onCredits(Credits balance) {
    credits = Optional.of(balance.count());
  }

  @Override
  public void onCommitted(Submission submission) {
    add(new Totals(0, 1, submission.entry().cost(), 0, 0));
  }

  @Override
  public void onDispute(GradedBlock block) {
    add(new Totals(0, 0, 0, 0, 1));
  }

  @Override
  public void onSubmitted(MinedBlock block) {
    phase = "submitted";
    lastMined = Optional.of(block);
  }

  @Override
  public synchronized void onGraded(BlockResult result) {
    add(new Totals(1, 0, 0, result.reward().units().longValue(), 0));
    result
        .mined()
        .submitted()
        .forEach(
            s ->
                outcomes.merge(RecordOutcome.of(s.entry().hash(), result.graded()), 1L, Long::sum));
    if (newest.filter(block -> block.rules().height() >= result.mined().height()).isEmpty()) {
      onNewest(result.graded());
    }
    recent.addFirst(result);
    if (recent.size() > RECENT_BLOCKS) {
      recent.removeLast();
    }
  }

  private Optional<NetworkEffort> othersEffort(GradedBlock block) {
    long others = block.graded().stream().filter(placed -> !isOurs.test(placed.record())).count();
    return block.effort().map(all -> new NetworkEffort((int) others, all.difficulty()));
  }

  private synchronized void add(Totals more) {
    Totals sum = totals;
    totals =
        new Totals(
            sum.blocks + more.blocks,
            sum.submitted + more.submitted,
            sum.spent + more.spent,
            sum.reward + more.reward,
            sum.disputes + more.disputes);
  }

  private static double seconds(ClockReading reading) {
    return (double) reading.clock().blockLength().toSeconds();
  }
}
