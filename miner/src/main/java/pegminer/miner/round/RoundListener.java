package pegminer.miner.round;

import java.util.List;
import pegminer.polling.Selection;

/** Told what the round does, on the round's thread. */
public interface RoundListener {
  /** The miner cannot start on this block for now. Repeated at every try. */
  default void onWaiting(String reason) {}

  default void onHashing(int height, Selection prices) {}

  default void onCredits(long balance) {}

  /** Hashing has ended and the best finds have been sent. */
  default void onSubmitted(MinedBlock block) {}

  default void onGraded(BlockResult result) {}

  /** Something went wrong that the round carries on after. */
  default void onWarning(String message) {}

  static RoundListener all(List<RoundListener> listeners) {
    return new RoundListener() {
      @Override
      public void onWaiting(String reason) {
        listeners.forEach(listener -> listener.onWaiting(reason));
      }

      @Override
      public void onHashing(int height, Selection prices) {
        listeners.forEach(listener -> listener.onHashing(height, prices));
      }

      @Override
      public void onCredits(long balance) {
        listeners.forEach(listener -> listener.onCredits(balance));
      }

      @Override
      public void onSubmitted(MinedBlock block) {
        listeners.forEach(listener -> listener.onSubmitted(block));
      }

      @Override
      public void onGraded(BlockResult result) {
        listeners.forEach(listener -> listener.onGraded(result));
      }

      @Override
      public void onWarning(String message) {
        listeners.forEach(listener -> listener.onWarning(message));
      }
    };
  }
}
