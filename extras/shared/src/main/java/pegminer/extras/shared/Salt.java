package pegminer.extras.shared;

import java.security.SecureRandom;
import okio.ByteString;

/**
 * An ExtID that tells an entry from an earlier one with the same content, which factomd would drop.
 */
public final class Salt {
  private static final int BYTES = 16;
  private static final SecureRandom RANDOM = new SecureRandom();

  private Salt() {}

  public static ByteString random() {
    byte[] bytes = new byte[BYTES];
    RANDOM.nextBytes(bytes);
    return ByteString.of(bytes);
  }
}
