package pegminer.extras.objectdb;

import java.io.IOException;

/** A chain that is there, but gives no object: it is encrypted, is junk, or is past a limit. */
public final class UnreadableObjectException extends IOException {
  UnreadableObjectException(String message) {
    super(message);
  }
}
