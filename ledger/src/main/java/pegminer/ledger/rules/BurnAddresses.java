package pegminer.ledger.rules;

import pegminer.factom.FactoidAddress;
import pegminer.factom.Hash;
import pegminer.grader.schedule.Activation;

/** The addresses that tokens are sent to in order to destroy them. No key is known for either. */
public final class BurnAddresses {
  static final FactoidAddress OLD = new FactoidAddress(Hash.ZERO);
  static final FactoidAddress NEW =
      FactoidAddress.parse("FA2BURNBABYBURNoooooooooooooooooooooooooooooooDGvNXy");

  private BurnAddresses() {}

  public static boolean include(FactoidAddress address) {
    return address.equals(OLD) || address.equals(NEW);
  }

  /** The one that a transfer in this block is not credited to. */
  static FactoidAddress in(BlockChanges changes) {
    return changes.holds(Activation.WIDE_BAND) ? NEW : OLD;
  }
}
