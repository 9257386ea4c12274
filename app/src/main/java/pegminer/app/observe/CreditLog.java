package pegminer.app.observe;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pegminer.miner.nodes.ClockReading;
import pegminer.miner.nodes.NodeListener;
import pegminer.miner.round.RoundListener;
import pegminer.miner.submit.Purchase;
import pegminer.miner.submit.SubmissionPolicy;
import pegminer.miner.text.Amounts;
import pegminer.miner.text.Figures;

/** Warns when the credits run low, and again each time that they have halved. */
public final class CreditLog implements RoundListener, NodeListener {
  private static final Logger log = LoggerFactory.getLogger(CreditLog.class);

  private SubmissionPolicy policy = new SubmissionPolicy(1, 0, 0);
  private int warnBlocks;
  private volatile Optional<Duration> blockLength = Optional.empty();
  private long warnedAt = Long.MAX_VALUE;

  /** Sets the rate of spending, and how few blocks' worth is low. */
  public void watch(SubmissionPolicy policy, int warnBlocks) {
    this.policy = policy;
    this.warnBlocks = warnBlocks;
  }

  @Override
  public void onReading(ClockReading reading) {
    blockLength = Optional.of(reading.clock().blockLength());
  }

  @Override
  public void onCredits(long balance) {
    warning(balance).ifPresent(log::warn);
  }

  @Override
  public void onTopUp(Purchase purchase) {
    log.info(
        "buying {} for {} FCT",
        Figures.count(purchase.credits(), "credit"),
        Amounts.format(purchase.total()));
  }

  Optional<String> warning(long balance) {
    long blocks = Math.ceilDiv(balance, policy.recordsPerBlock());
    if (blocks > warnBlocks || balance > warnedAt) {
      warnedAt = Long.MAX_VALUE;
    }
    if (blocks > warnBlocks || balance < 1 || balance > warnedAt / 2 || blockLength.isEmpty()) {
      return Optional.empty();
    }
    warnedAt = balance;
    Duration left = blockLength.get().multipliedBy(blocks);
    if (policy.creditsPerDay() > 0) {
      left = Collections.max(List.of(left, Duration.ofDays(balance / policy.creditsPerDay())));
    }
    return Optional.of(
        "entry credits are low: "
            + balance
            + " left, enough for "
            + Figures.count(blocks, "block")
            + ", about "
            + Figures.age(left)
            + " (credits.warn_blocks)");
  }
}
