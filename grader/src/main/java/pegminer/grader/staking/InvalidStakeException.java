package pegminer.grader.staking;

/** An entry is not a valid staking record. The message never quotes the entry's own text. */
public final class InvalidStakeException extends Exception {
  InvalidStakeException(String why) {
    // Junk on the chain is routine, so no stack trace is gathered.
    super(why, null, false, false);
  }
}
