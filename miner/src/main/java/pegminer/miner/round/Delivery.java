package pegminer.miner.round;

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
import pegminer.miner.nodes.Node;
import pegminer.miner.nodes.Reading;
import pegminer.miner.search.Find;

/** How far one block's records have come on their way to the node. */
final class Delivery {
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

  /** What a dry run would have paid for. */
  final List<Submission> withheld = new ArrayList<>();

  /** {@code journalled} is what an earlier run paid for in this block, or was about to. */
  Delivery(Reading reading, Hash parent, List<Journal.Line> journalled) {
    this.network = reading.network();
    this.height = reading.clock().height();
    this.parent = parent;
    journalled.forEach(line -> payments.add(new Payment(line, Stage.REVEALED)));
  }

  /** How many of the block's records are used up. */
  int taken() {
    return payments.size() + withheld.size();
  }

  boolean has(Find find) {
    return Stream.concat(payments.stream().map(p -> p.line.submission()), withheld.stream())
        .anyMatch(submission -> submission.find().equals(find));
  }

  List<Payment> at(Stage... stages) {
    return payments.stream().filter(payment -> List.of(stages).contains(payment.stage)).toList();
  }

  /** Best first. */
  List<Submission> submitted() {
    return payments.stream()
        .filter(payment -> payment.mayBePaid)
        .map(payment -> payment.line.submission())
        .sorted(Comparator.comparing((Submission s) -> s.find().difficulty()).reversed())
        .toList();
  }

  boolean isSent() {
    return queue.isEmpty() && at(Stage.SIGNED, Stage.COMMITTED).isEmpty();
  }

  boolean isAccepted() {
    return queue.isEmpty() && at(Stage.ACCEPTED).size() == payments.size();
  }

  /** A node that restarts forgets what it had accepted into the block being built. */
  void doubt() {
    at(Stage.ACCEPTED).forEach(payment -> payment.stage = Stage.REVEALED);
  }
}
