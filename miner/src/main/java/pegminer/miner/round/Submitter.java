package pegminer.miner.round;

import dev.failsafe.Failsafe;
import dev.failsafe.FailsafeException;
import dev.failsafe.RetryPolicy;
import dev.failsafe.function.CheckedSupplier;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import okio.ByteString;
import pegminer.factom.Commit;
import pegminer.factom.CreditKey;
import pegminer.factom.Entry;
import pegminer.factom.Hash;
import pegminer.factom.rpc.BlockClock;
import pegminer.factom.rpc.FactomdClient;
import pegminer.factom.rpc.NodeException;
import pegminer.grader.PriceRecord;
import pegminer.grader.ProofOfWork;
import pegminer.miner.search.Find;

/** The only part that spends. It commits and reveals finds, then asks whether they got in. */
public final class Submitter {
  private static final RetryPolicy<Object> BRIEFLY =
      RetryPolicy.builder()
          .handle(NodeException.Unreachable.class)
          .withDelay(Duration.ofMillis(25))
          .withMaxAttempts(3)
          .withMaxDuration(Duration.ofSeconds(1))
          .build();

  private final FactomdClient node;
  private final Hash chain;
  private final CreditKey payer;
  private final ProofOfWork proofOfWork;
  private final InstantSource clock;
  private final RoundListener listener;
  private boolean closed;

  public Submitter(
      FactomdClient node,
      Hash chain,
      CreditKey payer,
      ProofOfWork proofOfWork,
      InstantSource clock,
      RoundListener listener) {
    this.node = node;
    this.chain = chain;
    this.payer = payer;
    this.proofOfWork = proofOfWork;
    this.clock = clock;
    this.listener = listener;
  }

  /** Throws unless a record could be paid for and would have a chain to land on. */
  void checkReady() throws NodeException, Obstacle {
    if (credits() < 1) {
      throw new Obstacle(
          payer.address() + " has no entry credits; mining resumes when it is topped up");
    }
    if (node.chainHead(chain).isEmpty()) {
      throw new Obstacle(
          "the node has no record chain " + chain + "; create it, or check network.name");
    }
  }

  /** Rehashes the finds, and drops any that does not hold. */
  Delivery prepare(Draft draft, List<Find> finds) {
    return new Delivery(draft, verified(draft, finds));
  }

  /**
   * Submits the unsent finds in order, for as long as the block is open and the credits last.
   *
   * @return whether the node failed in a way that is worth trying again
   */
  boolean deliver(Delivery delivery) {
    try {
      long credits = credits();
      Reading reading = openBlock(delivery.draft.height());
      while (!delivery.unsent.isEmpty()) {
        Submission next = submission(delivery.draft, delivery.unsent.getFirst());
        boolean mayBePaid = delivery.inDoubt != null;
        if (!mayBePaid && credits < next.entry().cost()) {
          throw new Obstacle(payer.address() + " has run out of entry credits");
        }
        send(next, reading, delivery);
        credits = mayBePaid ? credits() : credits - next.entry().cost();
        listener.onCredits(credits);
      }
      return false;
    } catch (NodeException | Obstacle e) {
      delivery.fault = String.valueOf(e.getMessage());
      return e instanceof NodeException.Unreachable || e instanceof NodeException.BadReply;
    }
  }

  /**
   * Those of {@code submissions} that the node has not accepted. While the block is open they are
   * revealed again, which is free, in case the first reveal was lost.
   */
  List<Submission> unconfirmed(List<Submission> submissions, int height) throws NodeException {
    List<Submission> waiting = new ArrayList<>();
    for (Submission submission : submissions) {
      if (!node.status(submission.entry()).isIn()) {
        waiting.add(submission);
      }
    }
    if (!waiting.isEmpty() && node.clock().height() == height) {
      for (Submission submission : waiting) {
        node.reveal(submission.entry());
      }
    }
    return waiting;
  }

  /** Waits for a commit in flight to be revealed, and pays for nothing after it. */
  synchronized void close() {
    closed = true;
  }

  private Submission submission(Draft draft, Find find) {
    List<ByteString> extIds =
        PriceRecord.extIds(find.nonce(), find.difficulty(), draft.rules().version());
    return new Submission(new Entry(chain, extIds, draft.content()), find);
  }

  private synchronized void send(Submission submission, Reading reading, Delivery delivery)
      throws NodeException, Obstacle {
    Instant now = clock.instant();
    Duration guard = reading.clock().minuteLength().dividedBy(10);
    if (closed || now.plus(guard).isAfter(reading.blockEnd())) {
      throw new Obstacle(closed ? "the miner is stopping" : "the block is about to end");
    }
    if (delivery.inDoubt == null) {
      // Dated by the node's clock, and signed once: the same bytes sent again cannot pay twice.
      delivery.inDoubt = Commit.ofEntry(submission.entry(), payer, reading.nodeTimeAt(now));
      delivery.sent.add(submission);
    }
    Commit commit = delivery.inDoubt;
    retrying(() -> commit(commit));
    retrying(
        () -> {
          node.reveal(submission.entry());
          return submission;
        });
    delivery.inDoubt = null;
    delivery.unsent.removeFirst();
  }

  private Commit commit(Commit commit) throws NodeException {
    try {
      node.commit(commit);
    } catch (NodeException.RepeatedCommit _) {
      // An earlier attempt got through and its reply was lost.
    }
    return commit;
  }

  private List<Find> verified(Draft draft, List<Find> finds) {
    List<Find> verified = new ArrayList<>();
    for (Find find : finds) {
      if (proofOfWork.difficulty(draft.oprHash(), find.nonce()).equals(find.difficulty())) {
        verified.add(find);
      } else {
        listener.onWarning(
            "block "
                + draft.height()
                + ": nonce "
                + find.nonce().hex()
                + " hashed differently the second time and was dropped; check this machine's memory");
      }
    }
    return verified;
  }

  private Reading openBlock(int height) throws NodeException, Obstacle {
    Instant asked = clock.instant();
    BlockClock now = retrying(node::clock);
    if (now.height() != height || !now.previousBlockSaved()) {
      throw new Obstacle(
          "the node is at block " + now.height() + " with " + now.savedHeight() + " saved");
    }
    return new Reading(now, asked);
  }

  private long credits() throws NodeException {
    long credits = retrying(() -> node.balance(payer.address()));
    listener.onCredits(credits);
    return credits;
  }

  private static <T> T retrying(CheckedSupplier<T> call) throws NodeException {
    try {
      return Failsafe.with(BRIEFLY).get(call);
    } catch (FailsafeException e) {
      throw e.getCause() instanceof NodeException failure
          ? failure
          : new NodeException.Unreachable("interrupted", e);
    }
  }
}
