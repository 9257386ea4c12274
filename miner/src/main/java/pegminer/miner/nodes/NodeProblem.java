package pegminer.miner.nodes;

/** Why a node is set aside. {@code text} names the node. */
public record NodeProblem(Kind kind, String text) {
  /** From the least grave to the gravest. */
  public enum Kind {
    /** It failed a call lately, and is used only when no other is sound. */
    FAULTY,
    STALLED,
    BEHIND,
    UNREACHABLE,
    /** It is on another network, or lacks our chain. */
    FOREIGN;

    /** What the operator can do about it. */
    public String cure() {
      return switch (this) {
        case UNREACHABLE, FAULTY -> "start factomd, or correct factomd.urls, user and password";
        case STALLED -> "look at the node's log and its peers, or add another to factomd.urls";
        case BEHIND -> "wait for it to catch up";
        case FOREIGN -> "check the network section, and that every URL is of one network";
      };
    }
  }

  boolean allowsSpending() {
    return kind == Kind.FAULTY;
  }

  boolean allowsReading() {
    return kind.compareTo(Kind.BEHIND) <= 0;
  }
}
