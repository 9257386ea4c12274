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
    FOREIGN
  }

  boolean allowsSpending() {
    return kind == Kind.FAULTY;
  }

  boolean allowsReading() {
    return kind.compareTo(Kind.BEHIND) <= 0;
  }
}
