package pegminer.miner.round;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import pegminer.factom.Commit;
import pegminer.factom.Hash;
import pegminer.factom.rpc.BlockClock;
import pegminer.factom.rpc.NodeException;
import pegminer.miner.nodes.Node;
import pegminer.miner.nodes.NodePool;
import pegminer.miner.nodes.Reading;
import pegminer.miner.round.Delivery.Payment;
import pegminer.miner.round.Delivery.Stage;

/**
 * The only part of the round that spends. Each record gets one commit, which is journalled and then
 * sent as often as need be: the same bytes cannot pay twice.
 */
public final class PayingSubmitter implements Submitter {
  private final NodePool nodes;
  private final Journal journal;
  private final Till till;
  private final Payer payer;
  private final InstantSource clock;
  private final RoundListener listener;

  /** The balance as last read, less what has been committed since. */
  private long credits;

  private String topUpFault = "";

  public PayingSubmitter(
      NodePool nodes,
      Journal journal,
      Till till,
      Payer payer,
      InstantSource clock,
      RoundListener listener) {
    this.nodes = nodes;
    this.journal = journal;
    this.till = till;
    this.payer = payer;
    this.clock = clock;
    this.listener = listener;
  }

  @Override
  public Delivery open(Hash network, int height) throws IOException {
    return new Delivery(network, height, journal.linesFor(network, height));
  }

  @Override
  public int allowance(Delivery delivery, Policy policy) throws IOException {
    long balance = readCredits();
    Optional<TopUp> topUp = payer.topUp().filter(wanted -> balance < wanted.below());
    if (topUp.isPresent()) {
      topUp(topUp.get());
      readCredits();
    }
    if (credits < 1) {
      throw new Obstacle(
          payer.address() + " has no entry credits; mining resumes when it is topped up");
    }
    return (int) Math.min(policy.recordsPerBlock() - delivery.taken(), creditsLeftToday(policy, 1));
  }

  @Override
  public void deliver(Delivery delivery, Policy policy) throws IOException {
    List<Payment> sentEarlier = delivery.at(Stage.REVEALED);
    try {
      sendAgain(delivery);
      if (!delivery.queue.isEmpty()) {
        readCredits();
      }
      while (!delivery.queue.isEmpty()) {
        send(sign(delivery, policy), delivery);
      }
    } catch (Obstacle e) {
      // What is paid for already is seen through, though nothing new can be.
      confirm(sentEarlier);
      sendAgain(delivery);
      throw e;
    }
    confirm(sentEarlier);
    sendAgain(delivery);
  }

  @Override
  public void confirm(Delivery delivery) throws IOException {
    confirm(delivery.at(Stage.SIGNED, Stage.COMMITTED, Stage.REVEALED));
  }

  /** factomd answers HTTP 200 to much that it never takes, so only {@code ack} tells. */
  private void confirm(List<Payment> payments) throws IOException {
    for (Payment payment : payments) {
      payment.stage =
          switch (nodes.read(node -> node.quickly(client -> client.status(payment.entry())))) {
            case ACCEPTED, SEALED -> Stage.ACCEPTED;
            case NOT_CONFIRMED -> Stage.REVEALED;
            case UNKNOWN -> Stage.SIGNED;
          };
    }
  }

  private void sendAgain(Delivery delivery) throws IOException {
    for (Payment payment : delivery.at(Stage.SIGNED, Stage.COMMITTED)) {
      if (payment.stage == Stage.SIGNED) {
        readCredits();
      }
      send(payment, delivery);
    }
  }

  private Payment sign(Delivery delivery, Policy policy) throws IOException {
    Submission next = delivery.queue.getFirst();
    if (till.isClosed()) {
      throw new Obstacle("the miner is stopping");
    }
    if (credits < next.entry().cost()) {
      throw new Obstacle(payer.address() + " has run out of entry credits");
    }
    creditsLeftToday(policy, next.entry().cost());
    Reading reading = nodes.act(node -> requireTimeFor(2, node, delivery));
    Instant now = clock.instant();
    // Dated by the node's clock, since the node drops a commit that is an hour off.
    Journal.Line line =
        new Journal.Line(next, Commit.ofEntry(next.entry(), payer.key(), reading.nodeTimeAt(now)));
    journal.add(delivery.network, delivery.height, line, now);
    delivery.queue.removeFirst();
    delivery.payments.add(new Payment(line, Stage.SIGNED));
    return delivery.payments.getLast();
  }

  private void send(Payment payment, Delivery delivery) throws IOException {
    // A commit without credits would wait on the node, and be paid when its block is long gone.
    boolean affordable = credits >= payment.line.commit().credits();

    till.during(
        () ->
            payment.stage =
                nodes.act(
                    node -> {
                      if (payment.stage == Stage.SIGNED && affordable && !till.isClosed()) {
                        requireTimeFor(2, node, delivery);
                        commit(node, payment);
                      }
                      requireTimeFor(1, node, delivery);
                      return node.quickly(
                          client -> {
                            client.reveal(payment.entry());
                            return Stage.REVEALED;
                          });
                    }));
  }

  private void commit(Node node, Payment payment) throws NodeException {
    try {
      payment.stage =
          node.quickly(
              client -> {
                client.commit(payment.line.commit());
                return Stage.COMMITTED;
              });
    } catch (NodeException.RepeatedCommit _) {
      payment.stage = Stage.COMMITTED; // An earlier try got through and its reply was lost.
    } catch (NodeException.Unreachable | NodeException.BadReply e) {
      countAsPaid(payment);
      throw e;
    }
    countAsPaid(payment);
  }

  private void countAsPaid(Payment payment) {
    if (!payment.mayBePaid) {
      payment.mayBePaid = true;
      credits -= payment.line.commit().credits();
      listener.onCommitted(payment.line.submission());
      listener.onCredits(credits);
    }
  }

  /** Throws unless the node is on the delivery's block, and will be for this many more calls. */
  private Reading requireTimeFor(int calls, Node node, Delivery delivery) throws IOException {

    Reading reading = nodes.freshReading(node);
    nodes.requireSound(node);
    BlockClock now = reading.clock();
    if (!reading.network().equals(delivery.network)
        || now.height() != delivery.height
        || !reading.isOpen()) {
      throw new Obstacle(
          "the node is at block " + now.height() + " with " + now.savedHeight() + " saved");
    }
    // Each call may need a reading of the clock before it.
    Duration needed =
        now.minuteLength().dividedBy(40).plus(node.latency().multipliedBy(2)).multipliedBy(calls);
    if (clock.instant().plus(needed).isAfter(reading.earliestEnd())) {
      throw new Obstacle("the block is about to end");
    }
    return reading;
  }

  /** A top-up that fails is reported once, and the credits that are left are still used. */
  private void topUp(TopUp topUp) {
    try {
      till.during(
          () -> {
            if (!till.isClosed()) {
              nodes
                  .act(
                      node ->
                          topUp.buy(
                              node.client(),
                              nodes.freshReading(node),
                              payer.address(),
                              journal,
                              clock.instant()))
                  .ifPresent(listener::onTopUp);
            }
          });
      topUpFault = "";
    } catch (IOException e) {
      if (!topUpFault.equals(e.getMessage())) {
        topUpFault = String.valueOf(e.getMessage());
        listener.onWarning("the credits are not topped up: " + topUpFault);
      }
    }
  }

  private long creditsLeftToday(Policy policy, int needed) throws IOException {
    if (policy.creditsPerDay() == 0) {
      return Long.MAX_VALUE;
    }
    long left = policy.creditsPerDay() - journal.creditsInTheDayBefore(clock.instant());
    if (left < needed) {
      throw new Obstacle(
          "the last 24 hours have used the "
              + policy.creditsPerDay()
              + " credits of credits.max_per_day; mining resumes as those payments age");
    }
    return left;
  }

  private long readCredits() throws IOException {
    credits = nodes.act(node -> node.quickly(client -> client.balance(payer.address())));
    listener.onCredits(credits);
    return credits;
  }
}
