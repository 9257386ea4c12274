package pegminer.miner.round;

import java.util.List;
import java.util.Optional;
import pegminer.grader.Difficulty;
import pegminer.grader.GradedBlock;
import pegminer.miner.money.Credits;
import pegminer.miner.submit.Purchase;
import pegminer.miner.submit.Submission;
import pegminer.miner.submit.SubmitListener;
import pegminer.polling.Selection;

/** Told what the round does, on the round's thread. */
public interface RoundListener extends SubmitListener {
  /** The miner cannot start on this block for now. Repeated at every try. */
  default void onWaiting(String reason) {}

  /** The block that the next records build on is graded. */
  default void onNewest(GradedBlock block) {}

  /** Hashing has begun, or begun again, for a block whose previous winners are only predicted. */
  default void onPredicting(int height) {}

  /**
   * The real winners are known. After a hit the work so far is kept, and after a miss it is lost.
   */
  default void onPredictionChecked(int height, boolean hit) {}

  /** The record that is being hashed is on the real winners. */
  default void onHashing(int height, Selection prices, Difficulty floor) {}

  /** Told as each block's hashing begins. Empty unless blocks are being lost on price. */
  default void onPriceLoss(Optional<PriceLoss> loss) {}

  /** A sync from the first block has graded one more. */
  default void onSyncing(int done, int total) {}

  /** Most of the block's proof of work names other previous winners than ours. */
  default void onDispute(GradedBlock block) {}

  /** A disputed block, after the recent chain was fetched and graded anew. */
  default void onResync(GradedBlock block) {}

  /** Hashing has ended and the best finds have been sent. */
  default void onSubmitted(MinedBlock block) {}

  default void onGraded(BlockResult result) {}

  static RoundListener all(List<RoundListener> listeners) {
    return new RoundListener() {
      @Override
      public void onWaiting(String reason) {
        listeners.forEach(listener -> listener.onWaiting(reason));
      }

      @Override
      public void onNewest(GradedBlock block) {
        listeners.forEach(listener -> listener.onNewest(block));
      }

      @Override
      public void onPredicting(int height) {
        listeners.forEach(listener -> listener.onPredicting(height));
      }

      @Override
      public void onPredictionChecked(int height, boolean hit) {
        listeners.forEach(listener -> listener.onPredictionChecked(height, hit));
      }

      @Override
      public void onHashing(int height, Selection prices, Difficulty floor) {
        listeners.forEach(listener -> listener.onHashing(height, prices, floor));
      }

      @Override
      public void onPriceLoss(Optional<PriceLoss> loss) {
        listeners.forEach(listener -> listener.onPriceLoss(loss));
      }

      @Override
      public void onCredits(Credits balance) {
        listeners.forEach(listener -> listener.onCredits(balance));
      }

      @Override
      public void onTopUp(Purchase purchase) {
        listeners.forEach(listener -> listener.onTopUp(purchase));
      }

      @Override
      public void onCommitted(Submission submission) {
        listeners.forEach(listener -> listener.onCommitted(submission));
      }

      @Override
      public void onSyncing(int done, int total) {
        listeners.forEach(listener -> listener.onSyncing(done, total));
      }

      @Override
      public void onDispute(GradedBlock block) {
        listeners.forEach(listener -> listener.onDispute(block));
      }

      @Override
      public void onResync(GradedBlock block) {
        listeners.forEach(listener -> listener.onResync(block));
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
