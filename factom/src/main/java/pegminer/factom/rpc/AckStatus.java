package pegminer.factom.rpc;

/** How far a commit, entry or transaction has come. */
public enum AckStatus {
  /** Never seen, dropped, or waiting for credits, a commit or a chain. */
  UNKNOWN,
  /** Seen by a follower, and waiting for the leader. */
  NOT_CONFIRMED,
  /** In the block being built. */
  ACCEPTED,
  /** In a saved block. */
  SEALED;

  /** Whether it has a place in a block. */
  public boolean isIn() {
    return this == ACCEPTED || this == SEALED;
  }

  static AckStatus parse(String status) {
    return switch (status) {
      case "NotConfirmed" -> NOT_CONFIRMED;
      case "TransactionACK" -> ACCEPTED;
      case "DBlockConfirmed" -> SEALED;
      default -> UNKNOWN;
    };
  }
}
