package pegminer.console.spending;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import pegminer.console.input.Invocation;
import pegminer.factom.Commit;
import pegminer.factom.Entry;
import pegminer.factom.FactoidTransaction;
import pegminer.factom.Hash;
import pegminer.factom.rpc.AckStatus;
import pegminer.factom.rpc.FactomdClient;
import pegminer.factom.rpc.NodeException;

/**
 * Sees a payment through. It is signed once; after any silence it asks what happened, and only then
 * sends the same bytes again, which cannot pay twice.
 */
public final class Payments {
  private static final Duration PATIENCE = Duration.ofSeconds(60);
  private static final Duration BETWEEN_QUESTIONS = Duration.ofMillis(250);
  private static final Duration BETWEEN_SENDINGS = Duration.ofSeconds(3);

  private static final int INVALID_PARAMS = -32602;

  private final FactomdClient node;
  private final Consumer<String> announce;
  private final InstantSource clock;
  private final Pause pause;

  /** Lets time pass. */
  @FunctionalInterface
  public interface Pause {
    void during(Duration time) throws InterruptedException;
  }

  /** Takes a commit and a reveal to the network. */
  public interface Carrier {
    void commit(Commit commit) throws NodeException;

    void reveal(Entry entry) throws NodeException;
  }

  private interface Question {
    AckStatus ask() throws NodeException;
  }

  private interface Sending {
    void send() throws NodeException;
  }

  /**
   * {@code announce} is told each payment's id first, so that an interrupted one can be looked up.
   */
  public Payments(FactomdClient node, InstantSource clock, Pause pause, Consumer<String> announce) {
    this.announce = announce;
    this.node = node;
    this.clock = clock;
    this.pause = pause;
  }

  /** In real time, with each payment's id on standard error. */
  public static Payments announcedTo(Invocation host, FactomdClient node) {
    return new Payments(
        node, host.elapsedClock(), Thread::sleep, what -> host.tell("sending " + what));
  }

  /** Returns once the node has accepted it. */
  public void submit(FactoidTransaction transaction) throws IOException, InterruptedException {
    seeThrough(
        "transaction " + transaction.txid(),
        () -> node.status(transaction),
        () -> node.submit(transaction));
  }

  /** Returns once the node has accepted the entry, which its answer to the reveal does not show. */
  public void publish(Entry entry, Commit commit) throws IOException, InterruptedException {
    publish(entry, commit, through(node));
  }

  static Carrier through(FactomdClient node) {
    return new Carrier() {
      @Override
      public void commit(Commit commit) throws NodeException {
        node.commit(commit);
      }

      @Override
      public void reveal(Entry entry) throws NodeException {
        node.reveal(entry);
      }
    };
  }

  void publish(Entry entry, Commit commit, Carrier carrier)
      throws IOException, InterruptedException {
    seeThrough(
        "entry " + entry.hash(),
        () -> node.status(entry),
        () -> {
          try {
            // Without the credits it would wait on the node, to be paid at some later time.
            if (node.balance(commit.payer()) >= commit.credits()) {
              carrier.commit(commit);
            }
          } catch (NodeException.RepeatedCommit _) {
            // Paid for already, by an earlier try or by someone else.
          }
          carrier.reveal(entry);
        });
  }

  /** Returns once each chain is in a saved block, which takes up to a block and a minute. */
  public void awaitChains(List<Hash> chains) throws IOException, InterruptedException {
    Duration block = node.clock().blockLength();
    Instant limit = clock.instant().plus(block.multipliedBy(3)).plus(PATIENCE);
    for (Hash chain : chains) {
      while (!isSaved(chain)) {
        if (clock.instant().isAfter(limit)) {
          throw new IOException(
              "chain "
                  + chain
                  + " is still in no saved block; see that the node is making blocks, and run this again, which pays for nothing twice");
        }
        pause.during(Collections.max(List.of(BETWEEN_QUESTIONS, block.dividedBy(200))));
      }
    }
  }

  private boolean isSaved(Hash chain) {
    try {
      return node.chainHead(chain).isPresent();
    } catch (NodeException _) {
      return false;
    }
  }

  private void seeThrough(String what, Question question, Sending sending)
      throws IOException, InterruptedException {
    announce.accept(what);
    Instant limit = clock.instant().plus(PATIENCE);
    Instant nextSending = Instant.MIN;
    int sendings = 0;
    String last = "";
    while (clock.instant().isBefore(limit)) {
      boolean asking = true;
      try {
        AckStatus status = question.ask();
        if (status.isIn()) {
          return;
        }
        last = "the node has not accepted it";
        if (status == AckStatus.UNKNOWN && !clock.instant().isBefore(nextSending)) {
          nextSending = clock.instant().plus(BETWEEN_SENDINGS);
          sendings++;
          asking = false;
          sending.send();
        }
      } catch (NodeException e) {
        // Anything but a plain refusal of the first try leaves the outcome open.
        if (!asking
            && sendings == 1
            && e instanceof NodeException.Refused refused
            && refused.code() == INVALID_PARAMS) {
          throw e;
        }
        last = String.valueOf(e.getMessage());
      }
      pause.during(BETWEEN_QUESTIONS);
    }
    throw new IOException(
        "the outcome of %s is unknown after %s s (%s); it may still go through within the hour, so look before you pay again"
            .formatted(what, PATIENCE.toSeconds(), last));
  }
}
