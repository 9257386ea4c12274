package pegminer.miner.tuning;

/** The table and the smallest batches do not fit. The message gives the figures and the cure. */
public final class InsufficientMemoryException extends Exception {
  InsufficientMemoryException(String message) {
    super(message);
  }
}
