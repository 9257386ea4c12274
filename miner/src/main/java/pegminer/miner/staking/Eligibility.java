package pegminer.miner.staking;

import java.io.IOException;
import java.util.Optional;
import java.util.Set;
import pegminer.factom.FactoidAddress;
import pegminer.factom.Hash;

/** Who may stake, which only a ledger knows. */
@FunctionalInterface
public interface Eligibility {
  /** In the block after the one with this KeyMR. Empty unless that is the ledger's newest. */
  Optional<Set<FactoidAddress>> after(Hash keyMr) throws IOException;
}
