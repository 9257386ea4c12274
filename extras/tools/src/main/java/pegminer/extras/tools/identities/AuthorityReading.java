package pegminer.extras.tools.identities;

import java.io.IOException;
import pegminer.extras.identity.AuthoritySet;
import pegminer.factom.rpc.NodeException;

/** Reads admin blocks for a command. */
public final class AuthorityReading {
  private static final int METHOD_NOT_FOUND = -32601;

  private AuthorityReading() {}

  public static void readUpTo(int height, AuthoritySet set) throws IOException {
    try {
      set.readUpTo(height);
    } catch (NodeException.Refused e) {
      throw e.code() == METHOD_NOT_FOUND
          ? new IOException(
              "the node serves no admin blocks; this needs a real factomd, and not pegminer's devnet",
              e)
          : e;
    }
  }
}
