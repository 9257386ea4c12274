package pegminer.devnet;

import java.util.Locale;

/** What the devnet can do wrong on purpose. */
public enum Fault {
  /** A node cuts every connection. */
  DOWN,
  /** A node ignores a third of the requests, and cuts their connections after a wait. */
  DROP,
  /** A node takes a thirtieth of a minute over each request. */
  SLOW,
  /** A node acts on half of the commits and reveals without answering. */
  LOST_REPLY,
  /** A node lists entries that it cannot serve. */
  LAG,
  /** A node serves entries and blocks with a byte changed. */
  CORRUPT,
  /** A node says that it has saved far fewer blocks than its leader. */
  BEHIND,
  /**
   * A node answers as factomd does while it reads its database: at height 0, with its entries
   * ahead.
   */
  LOADING,
  /** A node's clock stays in its minute while the network moves on. */
  FREEZE,
  /** The network stays in its minute. */
  STALL,
  /** The network leaves out every other minute. */
  SKIP,
  /** The network's wall clock jumps by up to three hours, and back at the end. */
  SKEW,
  /** The network goes down, forgets what it had not saved, and begins that block again. */
  RESTART,
  /**
   * The network's even minutes overrun by 45%, so the odd ones, which end on their ticks, are
   * short.
   */
  LATE_MINUTE,
  /** A node leaves a fifth of the requests unanswered for longer than a client waits. */
  HANG,
  /** A node learns of each new minute an eighth of a minute after its leader has begun it. */
  FOLLOWER_LAG;

  /** As settings spell it. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
