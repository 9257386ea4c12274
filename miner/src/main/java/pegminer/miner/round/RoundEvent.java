package pegminer.miner.round;

import java.io.IOException;
import java.util.Optional;
import pegminer.grader.Difficulty;
import pegminer.grader.GradedBlock;
import pegminer.polling.Selection;

/** What the round does, told on its thread. Payments have events of their own. */
public sealed interface RoundEvent {
  /** It cannot start on this block, or report the last, for now. Repeated at every try. */
  record Waiting(IOException cause) implements RoundEvent {}

  /** What it was waiting for is over. */
  record NoLongerWaiting() implements RoundEvent {}

  /** A sync from the first block has graded one more. */
  record Syncing(int done, int total) implements RoundEvent {}

  /** The block that the next records build on is graded. */
  record Newest(GradedBlock block) implements RoundEvent {}

  /** Most of the block's proof of work names other previous winners than ours. */
  record Disputed(GradedBlock block) implements RoundEvent {}

  /** A disputed block, after the recent chain was fetched and graded anew. */
  record Resynced(GradedBlock block) implements RoundEvent {}

  /** Hashing has begun, or begun again, for a block whose previous winners are only predicted. */
  record Predicting(int height) implements RoundEvent {}

  /**
   * The real winners are known. After a hit the work so far is kept, and after a miss it is lost.
   */
  record PredictionChecked(int height, boolean hit) implements RoundEvent {}

  /**
   * The record that is being hashed is on the real winners. There is a {@code loss} while blocks
   * are lost on price.
   */
  record Hashing(int height, Selection prices, Difficulty floor, Optional<PriceLoss> loss)
      implements RoundEvent {}

  /** Hashing has ended and the best finds have been sent. */
  record Submitted(MinedBlock block) implements RoundEvent {}

  record Graded(BlockResult result) implements RoundEvent {}

  /** Something went wrong that mining carries on after. */
  record Warning(String message) implements RoundEvent {}
}
