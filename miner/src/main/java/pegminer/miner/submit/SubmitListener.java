package pegminer.miner.submit;

import pegminer.miner.money.Credits;

/** Told what a {@link Submitter} spends, on the thread that calls it. */
public interface SubmitListener {
  default void onCredits(Credits balance) {}

  default void onTopUp(Purchase purchase) {}

  /** A commit went out for the first time, and was not refused. */
  default void onCommitted(Submission submission) {}

  /** Something went wrong that mining carries on after. */
  default void onWarning(String message) {}
}
