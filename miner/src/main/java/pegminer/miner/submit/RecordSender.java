package pegminer.miner.submit;

import java.io.IOException;
import java.time.Instant;
import java.time.InstantSource;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.SequencedSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import pegminer.factom.rpc.NodeException;
import pegminer.miner.nodes.ClockReading;

/**
 * Sees one block's records through to the node, for a miner or a staker. It tries again until all
 * are accepted.
 */
public final class RecordSender {
  private static final int MOST_FAULTS_NAMED = 3;

  private final Submitter submitter;
  private final SubmissionPolicy policy;
  private final InstantSource clock;
  private final Delivery delivery;
  private final Backoff nextTry = new Backoff();

  /** Why tries have failed since the last that did not. */
  private final SequencedSet<String> faults = new LinkedHashSet<>();

  /** {@code delivery} may hold what an earlier run paid for, so the first try is due at once. */
  public RecordSender(
      Submitter submitter, SubmissionPolicy policy, Delivery delivery, InstantSource clock) {
    this.submitter = submitter;
    this.policy = policy;
    this.delivery = delivery;
    this.clock = clock;
    makeDue();
  }

  /** As {@link Submitter#allowance}. */
  public int allowance() throws IOException {
    return submitter.allowance(delivery, policy);
  }

  public void makeDue() {
    nextTry.wake(clock.instant());
  }

  /** A node that restarts forgets what it had accepted, so each minute asks it again. */
  public void onMinute() {
    delivery.recheck();
    makeDue();
  }

  /** When {@link #advance} is next due. */
  public Optional<Instant> alarm() {
    return nextTry.due();
  }

  /** Takes each record a step further, if that is due. */
  public void advance(ClockReading reading) {
    if (!nextTry.take(clock.instant())) {
      return;
    }
    boolean again = true;
    try {
      if (!delivery.isAccepted()) {
        submitter.deliver(delivery, policy);
      }
      faults.clear();
    } catch (IOException e) {
      faults.add(String.valueOf(e.getMessage()));
      // No credits, no time or no disk will be the same in a moment. The next minute tries anew.
      again = e instanceof NodeException || delivery.awaitsConfirmation();
    }
    if (again && !delivery.isAccepted() && clock.instant().isBefore(reading.expectedEnd())) {
      nextTry.later(clock.instant(), reading.shortWait());
    }
  }

  /** Why records are held up, if they are. */
  public Optional<String> fault() {
    return faults.isEmpty()
        ? Optional.empty()
        : Optional.of(
            faults.stream().limit(MOST_FAULTS_NAMED).collect(Collectors.joining("; then ")));
  }

  /** The block is over. Tells {@code warnings} what did not get in. */
  public void end(Consumer<String> warnings) {
    String block = "block " + delivery.height() + ": ";
    int sent = delivery.paid().size();
    if (sent < delivery.chosen()) {
      warnings.accept(
          block
              + "submitting stopped after "
              + sent
              + " of "
              + delivery.chosen()
              + " records: "
              + fault().orElse("the block ended before the node had accepted the first"));
    }
    try {
      submitter.confirm(delivery);
      delivery
          .lost()
          .forEach(
              entry -> warnings.accept(block + "the node never accepted record " + entry.hash()));
    } catch (IOException _) {
      // The block's result will tell.
    }
  }
}
