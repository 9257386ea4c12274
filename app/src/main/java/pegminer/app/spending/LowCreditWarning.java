package pegminer.app.spending;

import java.util.Optional;
import pegminer.factom.rpc.BlockClock;
import pegminer.miner.money.Credits;

/**
 * Warns when the credits run low, and again each time that they have halved, at most once a block.
 */
final class LowCreditWarning {
  private static final long NEVER = Long.MAX_VALUE / 2;

  private int warnedInBlock = -1;
  private long warnedAt = NEVER;

  synchronized Optional<String> at(Credits balance, Budget budget, BlockClock now) {
    Optional<String> shortage = budget.shortage(balance, now.blockLength());
    long left = balance.count();
    if (shortage.isEmpty() || left > warnedAt + budget.perBlock().count()) {
      warnedAt = NEVER;
    }
    // The balance is told after each record, and a small one halves within a block.
    if (shortage.isEmpty() || left < 1 || left > warnedAt / 2 || now.height() == warnedInBlock) {
      return Optional.empty();
    }
    warnedAt = left;
    warnedInBlock = now.height();
    return shortage.map(text -> text + " (credits.warn_blocks)");
  }
}
