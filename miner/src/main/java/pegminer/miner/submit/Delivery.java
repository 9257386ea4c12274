package pegminer.miner.submit;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import pegminer.factom.Entry;
import pegminer.factom.Hash;
import pegminer.miner.nodes.ClockReading;
import pegminer.miner.nodes.Node;
import pegminer.miner.search.Find;

/** How far one block's records have come on their way to the node. */
public final class Delivery {
  enum Stage {
    /** The node may or may not have the commit. */
    SIGNED,
    COMMITTED,
    /** Sent whole, which does not mean accepted. */
    REVEALED,
    ACCEPTED
  }

  /** A record that is in the journal. */
  static final class Payment {
    final Journal.Line line;
    Stage stage;

    /** False until a commit has gone out without being refused. */
    boolean mayBePaid;

    /** The node that took its last reveal. */
    Optional<Node> carrier = Optional.empty();

    /** How often a node has been found not to have accepted it. */
    int misses;

    Duration commitTook = Duration.ZERO;

    Payment(Journal.Line line, Stage stage) {
      this.line = line;
      this.stage = stage;
      this.mayBePaid = stage != Stage.SIGNED;
    }

    Entry entry() {
      return line.submission().entry();
    }
  }

  final Hash network;
  final int height;

  /**
   * The KeyMR of the directory block before, which tells this block from another history's at its
   * height.
   */
  final Hash parent;

  final List<Payment> payments = new ArrayList<>();

  /** Chosen, and not yet paid for; best first. */
  final Deque<Submission> queue = new ArrayDeque<>();

  final List<Submission> withheld = new ArrayList<>();

  /** {@code journalled} is what an earlier run paid for in this block, or was about to. */
  Delivery(ClockReading reading, Hash parent, List<Journal.Line> journalled) {
    this.network = reading.network();
    this.height = reading.clock().height();
    this.parent = parent;
    journalled.forEach(line -> payments.add(new Payment(line, Stage.REVEALED)));
  }

  public int height() {
    return height;
  }

  public boolean isOn(Hash otherNetwork) {
    return network.equals(otherNetwork);
  }

  /** Replaces the records that wait to be paid for. */
  public void choose(List<Submission> bestFirst) {
    queue.clear();
    queue.addAll(bestFirst);
  }

  /** How many records are in the journal, or wait to be. */
  int chosen() {
    return payments.size() + queue.size();
  }

  public boolean hasPayments() {
    return !payments.isEmpty();
  }

  /** Whether a record has been sent whole, and the node has yet to confirm it. */
  boolean awaitsConfirmation() {
    return !at(Stage.REVEALED).isEmpty();
  }

  /** The entries that may have been paid for, and that the node does not know. */
  List<Entry> lost() {
    return at(Stage.SIGNED).stream()
        .filter(payment -> payment.mayBePaid)
        .map(Payment::entry)
        .toList();
  }

  /** What a dry run would have paid for. */
  public List<Submission> withheld() {
    return List.copyOf(withheld);
  }

  /** How many of the block's records are used up. */
  public int taken() {
    return payments.size() + withheld.size();
  }

  public boolean has(Find find) {
    return Stream.concat(payments.stream().map(p -> p.line.submission()), withheld.stream())
        .anyMatch(submission -> submission.find().equals(find));
  }

  List<Payment> at(Stage... stages) {
    return payments.stream().filter(payment -> List.of(stages).contains(payment.stage)).toList();
  }

  /** Those that may have been paid for, in that order. */
  public List<Submission> paid() {
    return payments.stream()
        .filter(payment -> payment.mayBePaid)
        .map(payment -> payment.line.submission())
        .toList();
  }

  /** The miner's records that may have been paid for, best first. */
  public List<Submission> submitted() {
    return paid().stream()
        .sorted(Comparator.comparing((Submission s) -> s.find().difficulty()).reversed())
        .toList();
  }

  public boolean isSent() {
    return queue.isEmpty() && at(Stage.SIGNED, Stage.COMMITTED).isEmpty();
  }

  public boolean isAccepted() {
    return queue.isEmpty() && at(Stage.ACCEPTED).size() == payments.size();
  }

  void recheck() {
    at(Stage.ACCEPTED).forEach(payment -> payment.stage = Stage.REVEALED);
  }
}
