package pegminer.miner.submit;

import java.util.List;
import pegminer.factom.Hash;
import pegminer.miner.nodes.ClockReading;

/** Spends nothing. It has no key and no node, so it could not. */
public final class DryRunSubmitter implements Submitter {
  @Override
  public Delivery open(Hash chain, ClockReading reading, Hash parent) {
    return new Delivery(reading, parent, List.of());
  }

  @Override
  public int allowance(Delivery delivery, SubmissionPolicy policy) {
    return policy.recordsPerBlock();
  }

  @Override
  public void deliver(Delivery delivery, SubmissionPolicy policy) {
    delivery.withheld.addAll(delivery.queue);
    delivery.queue.clear();
  }

  @Override
  public void confirm(Delivery delivery) {}
}
