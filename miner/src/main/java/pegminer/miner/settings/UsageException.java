package pegminer.miner.settings;

/** A wrong flag, setting or file. The message is one sentence that names it and the cure. */
public final class UsageException extends RuntimeException {
  public UsageException(String message) {
    super(message, null, false, false);
  }
}
