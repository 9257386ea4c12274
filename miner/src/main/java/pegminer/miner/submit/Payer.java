package pegminer.miner.submit;

import java.util.Optional;
import pegminer.factom.CreditAddress;
import pegminer.factom.CreditKey;

/** The key that pays for records, and how it is refilled, if it is. */
public record Payer(CreditKey key, Optional<TopUp> topUp) {
  public CreditAddress address() {
    return key.address();
  }
}
