package pegminer.app.staking;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pegminer.app.monitoring.Metrics;
import pegminer.app.spending.CreditLog;
import pegminer.factom.FactoidAddress;
import pegminer.grader.OprVersion;
import pegminer.ledger.rules.Stakers;
import pegminer.ledger.store.LedgerStore;
import pegminer.miner.money.Credits;
import pegminer.miner.money.TokenAmount;
import pegminer.miner.staking.StakedBlock;
import pegminer.miner.staking.StakingListener;
import pegminer.miner.submit.Purchase;
import pegminer.miner.submit.Submission;
import pegminer.miner.submit.SubmitListener;
import pegminer.text.Figures;

/** What the staker has done and won. It logs each change once. */
public final class StakingState implements StakingListener, SubmitListener {
  private static final Logger log = LoggerFactory.getLogger(StakingState.class);

  /** A wait that is shorter is routine. */
  private static final Duration PATIENCE = Duration.ofSeconds(30);

  private final CreditLog credits;
  private final Consumer<StakingResult> output;
  private final InstantSource clock;
  private final Deque<StakedBlock> ungraded = new ArrayDeque<>();
  private List<FactoidAddress> eligible = List.of();
  private List<FactoidAddress> ineligible = List.of();
  private Optional<String> obstacle = Optional.empty();
  private Instant waitingSince = Instant.MAX;
  private Optional<StakingResult> latest = Optional.empty();
  private volatile double creditsLeft = Double.NaN;
  private long submitted;
  private long won;
  private long reward;

  /** One moment's figures. {@code reward} is in base units of PEG. */
  public record Totals(
      List<FactoidAddress> eligible,
      List<FactoidAddress> ineligible,
      long submitted,
      long won,
      long reward,
      Optional<StakingResult> latest) {
    @Override
    public String toString() {
      return Figures.count(submitted, "staking record")
          + " written, "
          + won
          + " won, "
          + TokenAmount.peg(reward);
    }
  }

  public StakingState(CreditLog credits, Consumer<StakingResult> output, InstantSource clock) {
    this.credits = credits;
    this.output = output;
    this.clock = clock;
  }

  public synchronized Totals totals() {
    return new Totals(eligible, ineligible, submitted, won, reward, latest);
  }

  /** What has kept it from writing for some time, if anything has. */
  public synchronized Optional<String> stall() {
    return obstacle.filter(_ -> waitingSince.isBefore(clock.instant().minus(PATIENCE)));
  }

  public void addTo(Metrics metrics) {
    metrics.counter(
        "pegminer.staking.records.submitted",
        "Staking records paid for",
        () -> (double) totals().submitted());
    metrics.counter(
        "pegminer.staking.records.won",
        "Staking records that were paid",
        () -> (double) totals().won());
    metrics.counter(
        "pegminer.staking.reward.peg",
        "PEG won by staking",
        () -> (double) totals().reward() / OprVersion.UNITS);
    metrics.gauges(
        "pegminer.staking.keys",
        "Keys that may stake in this block, and those that may not",
        "state",
        () ->
            List.of(
                new Metrics.Series("eligible", totals().eligible().size()),
                new Metrics.Series("ineligible", totals().ineligible().size())));
  }

  /** For a staker alone. A miner has these two itself. */
  public void addCreditsTo(Metrics metrics) {
    metrics.gauge("pegminer.entry.credits", "The paying key's balance", () -> creditsLeft);
    metrics.counter(
        "pegminer.entry.credits.spent", "Credits committed", () -> (double) totals().submitted());
  }

  /** Reports the blocks that the ledger has reached. */
  public void report(LedgerStore store) throws IOException {
    for (Optional<StakedBlock> next = oldest(); next.isPresent(); next = oldest()) {
      StakedBlock block = next.get();
      Optional<StakingResult> result = store.read(ledger -> StakingResult.of(block, ledger));
      if (result.isEmpty()) {
        return;
      }
      count(result.get());
      output.accept(result.get());
    }
  }

  @Override
  public synchronized void onWaiting(String reason) {
    if (!obstacle.equals(Optional.of(reason))) {
      log.warn("staking is waiting: {}", reason);
    }
    waitingSince = obstacle.isEmpty() ? clock.instant() : waitingSince;
    obstacle = Optional.of(reason);
  }

  @Override
  public synchronized void onEligible(List<FactoidAddress> may, List<FactoidAddress> others) {
    others.stream()
        .filter(address -> !ineligible.contains(address))
        .forEach(
            address ->
                log.warn(
                    "{} is not among the {} largest holders of PEG, so nothing is paid to stake it",
                    address,
                    Stakers.ELIGIBLE));
    may.stream()
        .filter(ineligible::contains)
        .forEach(address -> log.info("{} may now stake", address));
    eligible = may;
    ineligible = others;
  }

  @Override
  public synchronized void onUpToDate() {
    obstacle = Optional.empty();
  }

  @Override
  public void onCapped(int keys) {
    log.warn(
        "credits.max_per_day leaves {} without a staking record in this block",
        Figures.count(keys, "key"));
  }

  @Override
  public void onSent(StakedBlock block) {
    if (!block.submitted().isEmpty()) {
      log.info(
          "block {}: wrote {}",
          block.height(),
          Figures.count(block.submitted().size(), "staking record"));
    }
  }

  /** After a reset, the blocks at or above this one will never be graded. */
  @Override
  public synchronized void onEnded(StakedBlock block) {
    ungraded.removeIf(earlier -> earlier.height() >= block.height());
    ungraded.add(block);
  }

  @Override
  public synchronized void onCommitted(Submission submission) {
    submitted++;
  }

  @Override
  public void onCredits(Credits balance) {
    creditsLeft = (double) balance.count();
    credits.onCredits(balance);
  }

  @Override
  public void onTopUp(Purchase purchase) {
    credits.onTopUp(purchase);
  }

  @Override
  public void onWarning(String message) {
    log.warn("{}", message);
  }

  private synchronized Optional<StakedBlock> oldest() {
    return ungraded.stream().findFirst();
  }

  private synchronized void count(StakingResult result) {
    ungraded.remove(result.block());
    latest = Optional.of(result);
    won += result.winningPlaces().size();
    reward += result.reward();
  }
}
