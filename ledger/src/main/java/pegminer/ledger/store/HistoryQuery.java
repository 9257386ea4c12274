package pegminer.ledger.store;

import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import pegminer.factom.FactoidAddress;
import pegminer.factom.Hash;
import pegminer.grader.fat2.Ticker;
import pegminer.ledger.rules.Action;

/**
 * Which actions to list.
 *
 * @param asset one that is paid or received
 * @param offset how many of the matches to pass over
 */
public record HistoryQuery(
    Subject subject,
    Set<Action.Kind> kinds,
    Optional<Ticker> asset,
    boolean newestFirst,
    int offset) {
  /** What the actions have in common. */
  public sealed interface Subject {}

  /** It pays or receives. */
  public record OfAddress(FactoidAddress address) implements Subject {}

  /** They stand in that block, whenever they were executed. */
  public record OfBlock(int height) implements Subject {}

  /** All of a posting, or the action with that index. */
  public record OfPosting(Hash hash, OptionalInt index) implements Subject {}

  /** Every kind and asset. */
  public static HistoryQuery of(Subject subject, boolean newestFirst, int offset) {
    return new HistoryQuery(
        subject, Set.of(Action.Kind.values()), Optional.empty(), newestFirst, offset);
  }
}
