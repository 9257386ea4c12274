package pegminer.miner.staking;

import java.util.List;
import pegminer.factom.FactoidAddress;

/** What a {@link Staker} does, told on its thread. */
public sealed interface StakingEvent {
  /** It cannot go on with this block for now. Repeated at every try. */
  record Waiting(String reason) implements StakingEvent {}

  /** Nothing holds it up. Repeated too. */
  record NotWaiting() implements StakingEvent {}

  /** Told once a block. Nothing is paid for the {@code others}. */
  record Eligible(List<FactoidAddress> eligible, List<FactoidAddress> others)
      implements StakingEvent {}

  /** The node has accepted all that there is to send in this block. */
  record Sent(StakedBlock block) implements StakingEvent {}

  /** The block is over, and something was written in it, or would have been. */
  record Ended(StakedBlock block) implements StakingEvent {}

  /** Something went wrong that staking carries on after. */
  record Warning(String message) implements StakingEvent {}
}
