package pegminer.miner.submit;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import pegminer.factom.Commit;
import pegminer.factom.Hash;
import pegminer.factom.rpc.BlockClock;
import pegminer.factom.rpc.NodeException;
import pegminer.miner.money.Credits;
import pegminer.miner.nodes.ClockReading;
import pegminer.miner.nodes.Node;
import pegminer.miner.nodes.NodePool;
import pegminer.miner.submit.Delivery.Payment;
import pegminer.miner.submit.Delivery.Stage;

/**
 * The only part of the round that spends. Each record gets one commit, which is journalled and then
 * sent as often as need be: the same bytes cannot pay twice.
 */
public final class PayingSubmitter implements Submitter {
  private static final int MISSES_BEFORE_FAILOVER = 2;

  private final NodePool nodes;
  private final Journal journal;
  private final SpendingGate gate;
  private final Payer payer;
  private final InstantSource clock;
  private final Consumer<PaymentEvent> events;

  /** The balance as last read, less what has been committed since. */
  private Credits credits = Credits.NONE;

  /**
   * Nothing that was paid for in the last block got in, so one record must before more are risked.
   */
  private boolean probing;

  public PayingSubmitter(
      NodePool nodes,
      Journal journal,
      SpendingGate gate,
      Payer payer,
      InstantSource clock,
      Consumer<PaymentEvent> events) {
    this.nodes = nodes;
    this.journal = journal;
    this.gate = gate;
    this.payer = payer;
    this.clock = clock;
    this.events = events;
  }

  @Override
  public Delivery open(Hash chain, ClockReading reading, Hash parent) throws IOException {
    return new Delivery(reading, parent, journal.linesFor(chain, parent, reading.clock().height()));
  }

  @Override
  public int allowance(Delivery delivery, SubmissionPolicy policy) throws IOException {
    Credits balance = readCredits();
    Optional<TopUp> topUp = payer.topUp().filter(rule -> !balance.covers(rule.below()));
    events.accept(new PaymentEvent.TopUpChecked(topUp.flatMap(this::topUp)));
    if (topUp.isPresent()) {
      readCredits();
    }
    if (!credits.covers(Credits.ONE)) {
      throw new PaymentBlockedException(
          payer.address() + " has no entry credits; paying resumes when it is topped up");
    }
    int wanted = policy.recordsPerBlock() - delivery.taken();
    return journal
        .creditsLeft(policy.dailyCap(), Credits.ONE)
        .map(left -> (int) Math.min(wanted, left.count()))
        .orElse(wanted);
  }

  @Override
  public void deliver(Delivery delivery, SubmissionPolicy policy) throws IOException {
    List<Payment> sentEarlier = delivery.at(Stage.REVEALED);
    try {
      sendAgain(delivery);
      if (!delivery.queue.isEmpty()) {
        readCredits();
      }
      while (!delivery.queue.isEmpty() && !(probing && delivery.taken() > 0)) {
        send(sign(delivery, policy), delivery);
      }
    } catch (PaymentBlockedException e) {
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
    probing |= !delivery.paid().isEmpty() && delivery.at(Stage.ACCEPTED).isEmpty();
  }

  /** factomd answers HTTP 200 to much that it never takes, so only {@code ack} tells. */
  private void confirm(List<Payment> payments) throws IOException {
    for (Payment payment : payments) {
      payment.stage =
          switch (nodes.read(node -> node.query(client -> client.status(payment.entry())))) {
            case ACCEPTED, SEALED -> Stage.ACCEPTED;
            case NOT_CONFIRMED -> Stage.REVEALED;
            case UNKNOWN -> Stage.SIGNED;
          };
      if (payment.stage == Stage.ACCEPTED) {
        probing = false;
      } else if (++payment.misses >= MISSES_BEFORE_FAILOVER) {
        payment.carrier.ifPresent(
            node ->
                nodes.penalise(
                    node, node.name() + " answers our records, and does not accept them"));
        payment.stage = Stage.SIGNED;
      }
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

  private Payment sign(Delivery delivery, SubmissionPolicy policy) throws IOException {
    Submission next = delivery.queue.getFirst();
    if (gate.isClosed()) {
      throw new PaymentBlockedException("the miner is stopping");
    }
    if (!credits.covers(next.cost())) {
      throw new PaymentBlockedException(payer.address() + " has run out of entry credits");
    }
    journal.creditsLeft(policy.dailyCap(), next.cost());
    ClockReading reading =
        nodes.act(
            node -> {
              ClockReading fresh = readingOn(delivery, node);
              requireTime(2, node.latency(), fresh);
              return fresh;
            });

    // Dated by the node's clock, since the node drops a commit that is an hour off.
    Journal.Line line =
        new Journal.Line(
            next, Commit.ofEntry(next.entry(), payer.key(), reading.nodeTimeAt(clock.instant())));
    journal.add(delivery.parent, delivery.height, line, policy.dailyCap());
    delivery.queue.removeFirst();
    delivery.payments.add(new Payment(line, Stage.SIGNED));
    return delivery.payments.getLast();
  }

  private void send(Payment payment, Delivery delivery) throws IOException {
    // A commit without credits would wait on the node, and be paid when its block is long gone.
    boolean affordable = credits.covers(payment.line.cost());

    gate.during(
        () -> payment.stage = nodes.act(node -> sendThrough(node, payment, delivery, affordable)));
  }

  private Stage sendThrough(Node node, Payment payment, Delivery delivery, boolean affordable)
      throws IOException {
    ClockReading reading = readingOn(delivery, node);

    // With time for one call only, the reveal goes alone: it may be paid for already.
    if (payment.stage == Stage.SIGNED
        && affordable
        && !gate.isClosed()
        && (!payment.mayBePaid || hasTime(2, node.latency(), reading))) {
      requireTime(2, node.latency(), reading);
      Instant start = clock.instant();
      commit(node, payment);
      payment.commitTook = Duration.between(start, clock.instant());
    }
    // The reveal may take as long as the commit did, whatever the node was like before.
    requireTime(
        1,
        Collections.max(List.of(node.latency(), payment.commitTook.dividedBy(2))),
        readingOn(delivery, node));
    payment.carrier = Optional.of(node);
    return node.write(
        client -> {
          client.reveal(payment.entry());
          return Stage.REVEALED;
        });
  }

  private void commit(Node node, Payment payment) throws NodeException {
    try {
      payment.stage =
          node.write(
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
      credits = credits.minus(payment.line.cost());
      events.accept(new PaymentEvent.Committed(payment.line.cost()));
      events.accept(new PaymentEvent.Balance(credits));
    }
  }

  /** Throws unless the node is sound, and on the delivery's block. */
  private ClockReading readingOn(Delivery delivery, Node node) throws IOException {
    ClockReading reading = nodes.freshReading(node);
    nodes.requireSound(node);
    BlockClock now = reading.clock();
    if (!reading.network().equals(delivery.network)
        || now.height() != delivery.height
        || !reading.isOpen()) {
      throw new PaymentBlockedException(
          "the node is at block " + now.height() + " with " + now.savedHeight() + " saved");
    }
    return reading;
  }

  private void requireTime(int calls, Duration latency, ClockReading reading)
      throws PaymentBlockedException {
    if (!hasTime(calls, latency, reading)) {
      throw new PaymentBlockedException("the block is about to end");
    }
  }

  /** Each call may need a reading of the clock before it. */
  private boolean hasTime(int calls, Duration latency, ClockReading reading) {
    Duration needed = reading.shortWait().plus(latency.multipliedBy(2)).multipliedBy(calls);
    return !clock.instant().plus(needed).isAfter(reading.earliestEnd());
  }

  /** Returns why it failed, if it did. The credits that are left are still used. */
  private Optional<String> topUp(TopUp topUp) {
    NodePool.NodeTask<Optional<Purchase>> buy =
        node ->
            topUp.buy(
                node.client(), nodes.freshReading(node), payer.address(), journal, clock.instant());
    try {
      gate.during(
          () -> {
            if (!gate.isClosed()) {
              nodes.act(buy).map(PaymentEvent.ToppedUp::new).ifPresent(events);
            }
          });
      return Optional.empty();
    } catch (IOException e) {
      return Optional.of(String.valueOf(e.getMessage()));
    }
  }

  private Credits readCredits() throws IOException {
    credits = new Credits(nodes.act(node -> node.query(client -> client.balance(payer.address()))));
    events.accept(new PaymentEvent.Balance(credits));
    return credits;
  }
}
