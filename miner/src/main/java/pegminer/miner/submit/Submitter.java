package pegminer.miner.submit;

import java.io.IOException;
import pegminer.factom.Hash;
import pegminer.miner.nodes.ClockReading;

/** Where chosen records go: to the node, or in a dry run nowhere. */
public sealed interface Submitter permits PayingSubmitter, DryRunSubmitter {
  /** A block's delivery to one chain, with whatever an earlier run left of it. */
  Delivery open(Hash chain, ClockReading reading, Hash parent) throws IOException;

  /**
   * How many more records the caps allow in this block.
   *
   * @throws PaymentBlockedException if the credits or the day's cap allow none
   */
  int allowance(Delivery delivery, SubmissionPolicy policy) throws IOException;

  /** Takes every record a step further. Whatever it throws, it can be called again. */
  void deliver(Delivery delivery, SubmissionPolicy policy) throws IOException;

  /** Asks the node which records it has accepted, and sends nothing. */
  void confirm(Delivery delivery) throws IOException;
}
