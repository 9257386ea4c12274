package pegminer.app.network;

import java.io.IOException;
import pegminer.app.process.Host;
import pegminer.app.settings.Settings;
import pegminer.app.storage.Tables;
import pegminer.grader.BlockStore;
import pegminer.grader.GradedBlock;
import pegminer.grader.Grader;
import pegminer.grader.ProofOfWork;
import pegminer.grader.QuickGrader;
import pegminer.miner.nodes.ClockReading;
import pegminer.miner.nodes.NodePool;

/** The node's record chain, for the commands that grade it without mining. */
public final class ChainReader {
  private final Settings settings;
  private final Host host;
  private final BlockStore store;
  private final NodePool nodes;
  private final ClockReading reading;

  /** Something to do with a grader. It is repeated on another node if one fails. */
  @FunctionalInterface
  public interface GradingTask {
    GradedBlock with(QuickGrader grader) throws IOException;
  }

  public ChainReader(Settings settings, Host host, BlockStore store) throws IOException {
    this.settings = settings;
    this.host = host;
    this.store = store;
    this.nodes =
        new NodePool(
            Endpoints.all(settings.factomd),
            settings.network.rules(),
            store.network(),
            host.elapsedClock());
    nodes.poll();
    this.reading = nodes.read(nodes::freshReading);
    if (savedHeight() < 1) {
      throw new IOException(
          "the node is still loading, at block 0; try again when it has caught up");
    }
    if (store.network().filter(stored -> !stored.equals(reading.network())).isPresent()) {
      new NodeLog(false, true).onReset();
    }
    store.follow(reading.network());
  }

  public int savedHeight() {
    return reading.clock().savedHeight();
  }

  public GradedBlock grade(GradingTask task) throws IOException {
    Settings.NetworkSection network = settings.network;
    Grader grader = new Grader(new ProofOfWork(Tables.hash(settings, host)));
    return nodes.read(
        node -> task.with(new QuickGrader(node.client(), network.rules(), grader, store)));
  }
}
