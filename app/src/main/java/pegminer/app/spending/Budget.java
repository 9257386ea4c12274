package pegminer.app.spending;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import pegminer.app.settings.Settings;
import pegminer.miner.money.Credits;
import pegminer.text.Figures;

/** How fast the settings let credits go, and so how long a balance lasts. */
public record Budget(Credits perBlock, Optional<Credits> dailyCap, int warnBlocks) {
  public static final String CURE = "run: pegminer credits buy AMOUNT --from KEY";

  /** Of a miner, its staking included, or of a staker alone. A record costs a credit. */
  public static Budget of(Settings settings, Purpose command) {
    boolean mines = command == Purpose.MINING;
    // On the devnet, no keys means the payout key.
    int stakes =
        !mines || settings.staking.withMining ? Math.max(1, settings.staking.keys.size()) : 0;
    return new Budget(
        new Credits((mines ? settings.miner.recordsPerBlock : 0L) + stakes),
        settings.credits.dailyCap,
        settings.credits.warnBlocks);
  }

  public long blocksPaidBy(Credits balance) {
    return balance.count() / perBlock.count();
  }

  public boolean isLow(Credits balance) {
    return blocksPaidBy(balance) <= warnBlocks;
  }

  /** How low the credits are, if they are. */
  Optional<String> shortage(Credits balance, Duration blockLength) {
    if (!isLow(balance)) {
      return Optional.empty();
    }
    long blocks = blocksPaidBy(balance);
    Duration byCap = Duration.ofDays(dailyCap.map(cap -> balance.count() / cap.count()).orElse(0L));
    Duration left = Collections.max(List.of(blockLength.multipliedBy(blocks), byCap));
    return Optional.of(
        "entry credits are low: "
            + balance.count()
            + " left, "
            + (blocks == 0
                ? "too few for a whole block"
                : "enough for " + Figures.count(blocks, "block") + ", about " + Figures.age(left)));
  }
}
