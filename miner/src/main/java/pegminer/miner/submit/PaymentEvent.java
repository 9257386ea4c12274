package pegminer.miner.submit;

import java.util.Optional;
import pegminer.miner.money.Credits;

/** What a {@link Submitter} spends, told on the thread that calls it. */
public sealed interface PaymentEvent {
  record Balance(Credits left) implements PaymentEvent {}

  /** A record's commit went out for the first time, and was not refused. */
  record Committed(Credits cost) implements PaymentEvent {}

  record ToppedUp(Purchase purchase) implements PaymentEvent {}

  /** Told before each block. There is a {@code fault} if a top-up was due and failed. */
  record TopUpChecked(Optional<String> fault) implements PaymentEvent {}
}
