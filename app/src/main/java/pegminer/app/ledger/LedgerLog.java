package pegminer.app.ledger;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pegminer.ledger.rules.BlockOutcome;
import pegminer.ledger.rules.Notice;
import pegminer.ledger.sync.Follower;

/** Tells the operator of a long sync, a reset, and what the ledger skips. */
public final class LedgerLog implements Follower.Listener {
  private static final Logger log = LoggerFactory.getLogger(LedgerLog.class);
  private static final Duration BETWEEN_REPORTS = Duration.ofSeconds(15);
  private static final int MOST_NOTICES_A_BLOCK = 3;

  private final boolean resetIsNews;
  private final InstantSource clock;
  private Optional<Instant> nextReport = Optional.empty();

  /** An embedded devnet is a new network every time, so its reset is no news. */
  public LedgerLog(boolean resetIsNews, InstantSource clock) {
    this.resetIsNews = resetIsNews;
    this.clock = clock;
  }

  @Override
  public void onBlock(BlockOutcome outcome, int target) {
    int height = outcome.tip().height();
    List<Notice> notices = outcome.notices();
    for (Notice notice : notices.stream().limit(MOST_NOTICES_A_BLOCK).toList()) {
      String skipped =
          notice.entry().map(hash -> "entry " + hash + " is skipped, since ").orElse("");
      log.warn(
          "ledger, block {}: {}{}; pegnetd would crash or stall here",
          height,
          skipped,
          notice.text());
    }
    int untold = notices.size() - MOST_NOTICES_A_BLOCK;
    if (untold > 0) {
      log.warn("ledger, block {}: {} more are skipped", height, untold);
    }
    Instant now = clock.instant();
    if (nextReport.filter(now::isAfter).isPresent()) {
      log.info("the ledger is at block {} of {}", height, target);
      nextReport = Optional.empty();
    }
    nextReport =
        nextReport.or(() -> Optional.of(now.plus(BETWEEN_REPORTS))).filter(_ -> height < target);
  }

  @Override
  public void onReset() {
    if (resetIsNews) {
      log.warn(
          "the network was reset, or the node is on another than before; the ledger starts again");
    }
  }
}
