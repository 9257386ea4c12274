package pegminer.app.mining;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pegminer.app.text.Refusals;
import pegminer.grader.Difficulty;
import pegminer.grader.GradedBlock;
import pegminer.miner.nodes.Node;
import pegminer.miner.nodes.NodeListener;
import pegminer.miner.nodes.NodeProblem;
import pegminer.miner.round.BlockResult;
import pegminer.miner.round.MinedBlock;
import pegminer.miner.round.RoundListener;
import pegminer.miner.submit.Submission;
import pegminer.polling.Selection;
import pegminer.text.Figures;

/** Tells the operator what the round is doing, and each trouble once. */
public final class RoundLog implements RoundListener, NodeListener {
  private static final Logger log = LoggerFactory.getLogger(RoundLog.class);
  private static final int BLOCKS_BETWEEN_SYNC_REPORTS = 1000;

  private String waitingFor = "";
  private volatile String toldOfNode = "";
  private int lastHeight = -1;

  @Override
  public void onProblem(Node node, NodeProblem problem) {
    toldOfNode = problem.text();
  }

  @Override
  public void onWaiting(String reason) {
    if (!reason.equals(waitingFor) && !reason.equals(toldOfNode)) {
      log.warn("waiting: {}", reason);
    }
    waitingFor = reason;
  }

  @Override
  public void onSyncing(int done, int total) {
    if (done % BLOCKS_BETWEEN_SYNC_REPORTS == 0) {
      log.info("syncing: graded {} of {}", done, Figures.count(total, "block"));
    }
  }

  @Override
  public void onPredictionChecked(int height, boolean hit) {
    if (!hit) {
      log.info(
          "block {}: the last block's winners were not the predicted ones, so hashing starts again",
          height);
    }
  }

  @Override
  public void onHashing(int height, Selection prices, Difficulty floor) {
    if (height != lastHeight + 1 || !waitingFor.isEmpty()) {
      log.info("mining from block {}", height);
    }
    lastHeight = height;
    waitingFor = "";
  }

  @Override
  public void onSubmitted(MinedBlock block) {
    if (block.wanted() == 0) {
      log.info(
          "block {}: an earlier run submitted {}",
          block.height(),
          Figures.count(block.submitted().size(), "record"));
      return;
    }
    int found = block.search().best().size();
    String shortfall =
        found < block.wanted() && block.search().hashes() > 0
            ? "; no "
                + (found == 0 ? "" : "other ")
                + "nonce reached the floor "
                + block.floor()
                + " (miner.cutoff)"
            : "";
    boolean dry = block.dryRun();
    List<Submission> records = dry ? block.withheld() : block.submitted();
    log.info(
        "block {}: hashed at {} for {} s; {} {}{}{}",
        block.height(),
        Figures.hashrate(block.search().hashrate()),
        Math.round(block.search().seconds()),
        dry ? "would have submitted" : "submitted",
        Figures.count(records.size(), "record"),
        records.stream()
            .map(r -> r.find().difficulty())
            .max(Comparator.naturalOrder())
            .map(best -> ", best " + best)
            .orElse(""),
        shortfall);
  }

  @Override
  public void onGraded(BlockResult result) {
    GradedBlock block = result.graded();
    if (block.graded().isEmpty()) {
      log.warn("block {} has no winners: {}", block.rules().height(), whyNoWinners(block));
    }
  }

  @Override
  public void onDispute(GradedBlock block) {
    log.error(
        "DISAGREEMENT WITH THE NETWORK: most of block {}'s proof of work names other previous winners than ours; if the network is right, our records are invalid",
        block.rules().height());
  }

  @Override
  public void onResync(GradedBlock after) {
    int height = after.rules().height();
    if (!after.isDisputed()) {
      log.warn("resynced: block {} now agrees with the network", height);
    } else {
      log.error(
          "resynced, and block {} is still disputed; we keep to our own grading, which {}",
          height,
          after.isPresumed()
              ? "began at a fast start; `pegminer sync --full` settles it"
              : "goes back to the first block; check that network.table_bits and network.activate_all are the network's");
    }
  }

  @Override
  public void onWarning(String message) {
    log.warn("{}", message);
  }

  static String whyNoWinners(GradedBlock block) {
    int needed = block.rules().version().winners();
    String check = "; check that network.table_bits and network.activate_all are the network's";
    if (block.valid().size() >= needed) {
      return "too few of its records' proofs of work hold on our table" + check;
    }
    String shortage =
        "it needs "
            + needed
            + " valid records and has "
            + block.valid().size()
            + "; if few others mine here, raise miner.records_per_block";
    return Refusals.counted(block).entrySet().stream()
        .max(Map.Entry.comparingByValue())
        .filter(_ -> block.entries().size() >= needed)
        .map(
            commonest ->
                shortage
                    + ". Most of its invalid entries fail because "
                    + commonest.getKey().description()
                    + check)
        .orElse(shortage);
  }
}
