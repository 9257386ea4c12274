package pegminer.miner.submit;

import java.io.IOException;

/**
 * Nothing more may be paid for now, and no other node would help. The message is for the operator.
 */
public final class PaymentBlockedException extends IOException {
  public PaymentBlockedException(String message) {
    super(message);
  }
}
