package pegminer.extras.objectdb;

/** An update that an object's rules or contents do not allow, and that every reader ignores. */
public final class RefusedUpdateException extends IllegalArgumentException {
  RefusedUpdateException(String reason) {
    super(reason);
  }
}
