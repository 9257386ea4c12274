package pegminer.app.network;

import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pegminer.factom.rpc.BlockClock;
import pegminer.miner.nodes.Node;
import pegminer.miner.nodes.NodeListener;
import pegminer.miner.nodes.NodeProblem;

/** Tells the operator when a node is set aside and when it is sound again, once each. */
public final class NodeLog implements NodeListener {
  private static final Logger log = LoggerFactory.getLogger(NodeLog.class);

  private final boolean several;
  private final boolean resetIsNews;

  /** An embedded devnet is a new network every time, so its reset is no news. */
  public NodeLog(boolean several, boolean resetIsNews) {
    this.several = several;
    this.resetIsNews = resetIsNews;
  }

  @Override
  public void onProblem(Node node, NodeProblem problem) {
    if (several) {
      log.warn("a node is set aside: {}", problem.text());
    } else if (problem.kind() == NodeProblem.Kind.UNREACHABLE) {
      log.warn("{}; still trying", problem.text());
    } else {
      log.warn("waiting: {}", problem.text());
    }
  }

  @Override
  public void onSound(Node node) {
    log.info("{} is sound again", node.name());
  }

  @Override
  public void onSwitch(Node node) {
    log.info("now using {}", node.name());
  }

  @Override
  public void onStepBack(Node node, BlockClock before, BlockClock now) {
    log.warn("{} stepped back {}", node.name(), stepBack(before, now));
  }

  /** A node can lose a saved block while its minute goes on. */
  static String stepBack(BlockClock before, BlockClock now) {
    boolean minuteWentOn =
        now.height() > before.height()
            || (now.height() == before.height() && now.minute() >= before.minute());
    return minuteWentOn
        ? "from saved block %d to %d".formatted(before.savedHeight(), now.savedHeight())
        : "from block %d minute %d to block %d minute %d"
            .formatted(before.height(), before.minute(), now.height(), now.minute());
  }

  @Override
  public void onReset() {
    if (resetIsNews) {
      log.warn(
          "the network was reset, or the node is on another than before; its blocks are graded afresh");
    }
  }
}
