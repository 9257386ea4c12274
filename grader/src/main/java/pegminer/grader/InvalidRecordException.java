package pegminer.grader;

/** An entry is not a valid record. The message never quotes the entry's own text. */
public final class InvalidRecordException extends Exception {
  private final Refusal refusal;

  InvalidRecordException(Refusal refusal) {
    this(refusal, "");
  }

  InvalidRecordException(Refusal refusal, String detail) {
    // Junk on the chain is routine, so no stack trace is gathered.
    super(refusal.description() + (detail.isEmpty() ? "" : ": " + detail), null, false, false);
    this.refusal = refusal;
  }

  public Refusal refusal() {
    return refusal;
  }
}
