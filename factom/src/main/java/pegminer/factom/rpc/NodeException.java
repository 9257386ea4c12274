package pegminer.factom.rpc;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A call to factomd or walletd that gave no result. The subclass says why. */
public abstract sealed class NodeException extends IOException {
  private NodeException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }

  /** No answer came. The node may have acted on the request all the same. */
  public static final class Unreachable extends NodeException {
    public Unreachable(String message, @Nullable Throwable cause) {
      super(message, cause);
    }
  }

  /** The Basic credentials are missing or wrong. */
  public static final class Unauthorized extends NodeException {
    Unauthorized(String message) {
      super(message, null);
    }
  }

  /** The node does not have the block, entry or chain, or not yet. */
  public static final class NotFound extends NodeException {
    NotFound(String message) {
      super(message, null);
    }
  }

  /** An unrevealed commit already pays at least as much for this entry. */
  public static final class RepeatedCommit extends NodeException {
    RepeatedCommit(String message) {
      super(message, null);
    }
  }

  /** Any other JSON-RPC error. */
  public static final class Refused extends NodeException {
    private final int code;

    Refused(int code, String message) {
      super(message, null);
      this.code = code;
    }

    public int code() {
      return code;
    }
  }

  /** The answer is malformed, too large, or not what was asked for. */
  public static final class BadReply extends NodeException {
    BadReply(String message, @Nullable Throwable cause) {
      super(message, cause);
    }
  }
}
