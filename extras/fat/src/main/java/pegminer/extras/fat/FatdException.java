package pegminer.extras.fat;

import java.io.IOException;
import java.util.stream.Stream;
import pegminer.factom.rpc.NodeException;

/** An error that fatd answered with. Any other failure is a {@link NodeException}. */
public final class FatdException extends IOException {
  /** fatd 1.1 never sends the second and third, which its manual lists. */
  public enum Reason {
    TOKEN_NOT_FOUND(-32800),
    INVALID_TOKEN(-32801),
    INVALID_ADDRESS(-32802),
    TRANSACTION_NOT_FOUND(-32803),
    INVALID_TRANSACTION(-32804),
    TOKEN_SYNCING(-32805),
    NO_ENTRY_CREDITS(-32806),
    PENDING_DISABLED(-32807),
    INVALID_PARAMS(-32602),
    OTHER(0);

    private final int code;

    Reason(int code) {
      this.code = code;
    }
  }

  private final Reason reason;

  FatdException(NodeException.Refused refusal) {
    super(refusal.getMessage(), refusal);
    this.reason =
        Stream.of(Reason.values())
            .filter(known -> known.code == refusal.code())
            .findFirst()
            .orElse(Reason.OTHER);
  }

  public Reason reason() {
    return reason;
  }
}
