package pegminer.app.spending;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pegminer.miner.money.Credits;
import pegminer.miner.nodes.ClockReading;
import pegminer.miner.nodes.NodeListener;
import pegminer.miner.round.RoundListener;
import pegminer.miner.submit.Purchase;
import pegminer.miner.submit.SubmissionPolicy;
import pegminer.text.Figures;

/**
 * Warns when the credits run low, and again each time that they have halved, at most once a block.
 */
public final class CreditLog implements RoundListener, NodeListener {
  private static final Logger log = LoggerFactory.getLogger(CreditLog.class);

  private static final long NEVER = Long.MAX_VALUE / 2;

  private volatile SubmissionPolicy policy = new SubmissionPolicy(1, 0, Optional.empty());
  private volatile int warnBlocks;
  private volatile int height;
  private int warnedInBlock = -1;
  private volatile Optional<Duration> blockLength = Optional.empty();
  private long warnedAt = NEVER;

  /** Sets the rate of spending, and how few blocks' worth is low. */
  public void watch(SubmissionPolicy policy, int warnBlocks) {
    this.policy = policy;
    this.warnBlocks = warnBlocks;
  }

  @Override
  public void onReading(ClockReading reading) {
    blockLength = Optional.of(reading.clock().blockLength());
    height = reading.clock().height();
  }

  @Override
  public void onCredits(Credits balance) {
    warning(balance.count()).ifPresent(log::warn);
  }

  @Override
  public void onTopUp(Purchase purchase) {
    log.info("buying {} for {}", purchase.credits(), purchase.total());
  }

  /** How low the credits are, if they are. */
  public Optional<String> shortage(long balance) {
    long blocks = balance / policy.recordsPerBlock();
    if (blocks > warnBlocks || blockLength.isEmpty()) {
      return Optional.empty();
    }
    Duration left = blockLength.get().multipliedBy(blocks);
    if (policy.dailyCap().isPresent()) {
      left =
          Collections.max(
              List.of(left, Duration.ofDays(balance / policy.dailyCap().get().count())));
    }
    return Optional.of(
        "entry credits are low: "
            + balance
            + " left, "
            + (blocks == 0
                ? "too few for a whole block"
                : "enough for " + Figures.count(blocks, "block") + ", about " + Figures.age(left)));
  }

  synchronized Optional<String> warning(long balance) {
    Optional<String> shortage = shortage(balance);
    if (shortage.isEmpty() || balance > warnedAt + policy.recordsPerBlock()) {
      warnedAt = NEVER;
    }
    // The balance is told after each record, and a small one halves within a block.
    if (shortage.isEmpty() || balance < 1 || balance > warnedAt / 2 || height == warnedInBlock) {
      return Optional.empty();
    }
    warnedAt = balance;
    warnedInBlock = height;
    return shortage.map(text -> text + " (credits.warn_blocks)");
  }
}
