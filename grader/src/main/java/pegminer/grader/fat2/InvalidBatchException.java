package pegminer.grader.fat2;

/** An entry is not a valid batch. The message never quotes the entry's own text. */
public final class InvalidBatchException extends Exception {
  InvalidBatchException(String reason) {
    super(reason, null, false, false);
  }
}
