package pegminer.miner.staking;

import java.util.List;
import pegminer.factom.FactoidAddress;

/** Told what a {@link Staker} does, on its thread. */
public interface StakingListener {
  /** It cannot go on with this block for now. Repeated at every try. */
  default void onWaiting(String reason) {}

  /** Nothing is left to do in this minute, so any wait is over. */
  default void onUpToDate() {}

  /** The day's cap leaves this many eligible keys without a record in this block. */
  default void onCapped(int keys) {}

  default void onWarning(String message) {}

  /** Told once a block. Nothing is paid for the others. */
  default void onEligible(List<FactoidAddress> eligible, List<FactoidAddress> others) {}

  /** The node has accepted all that there is to send in this block. */
  default void onSent(StakedBlock block) {}

  /** The block is over, and something was written in it, or would have been. */
  default void onEnded(StakedBlock block) {}
}
