package pegminer.ledger.rules;

import java.time.Instant;
import java.util.List;
import pegminer.factom.Hash;
import pegminer.grader.fat2.Transaction;

/**
 * Actions that stand or fall together: a batch, a reward, a burn, or a snapshot's pay.
 *
 * @param height the block that it is in
 * @param statusCode as pegnetd gives it: the block in which it applied, or {@link #PENDING}, or a
 *     {@link Rejection}'s code
 */
public record Posting(Hash hash, int height, Instant time, int statusCode, List<Action> actions) {
  public static final int PENDING = 0;

  public Posting {
    actions = List.copyOf(actions);
  }

  /** Whether it waits for rates before it is tried. */
  public boolean converts() {
    return actions.stream().anyMatch(action -> action.kind() == Action.Kind.CONVERSION);
  }

  /** Of a batch. */
  public List<Transaction> transactions() {
    return actions.stream().map(Action::transaction).toList();
  }

  Posting settled(int status, List<Action> results) {
    return new Posting(hash, height, time, status, results);
  }
}
