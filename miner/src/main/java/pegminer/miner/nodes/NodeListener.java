package pegminer.miner.nodes;

import pegminer.factom.rpc.BlockClock;

/**
 * Told what the {@link NodePool} sees: one call at a time, in order, from any thread, and under no
 * lock.
 */
public interface NodeListener {
  /** Every reading of the node in use, several a minute. */
  default void onReading(ClockReading reading) {}

  /** The node is set aside, or is so for another kind of reason than before. */
  default void onProblem(Node node, NodeProblem problem) {}

  default void onSound(Node node) {}

  /** Another node is now in use. */
  default void onSwitch(Node node) {}

  default void onStepBack(Node node, BlockClock before, BlockClock now) {}

  /** The network that was followed is gone, and another has taken its place. */
  default void onReset() {}
}
