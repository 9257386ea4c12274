package pegminer.miner.observe;

import java.util.Map;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pegminer.factom.rpc.BlockClock;
import pegminer.factom.rpc.HeightMonitor;
import pegminer.factom.rpc.NodeException;
import pegminer.grader.GradedBlock;
import pegminer.grader.Refusal;
import pegminer.miner.round.BlockResult;
import pegminer.miner.round.MinedBlock;
import pegminer.miner.round.RoundListener;
import pegminer.miner.text.Figures;
import pegminer.miner.text.Refusals;
import pegminer.polling.Selection;

/** Tells the operator what the round and the node are doing, and each trouble once. */
public final class RoundLog implements RoundListener, HeightMonitor.Listener {
  private static final Logger log = LoggerFactory.getLogger(RoundLog.class);

  private final int recordsPerBlock;
  private String waitingFor = "";
  private int lastHeight = -1;

  public RoundLog(int recordsPerBlock) {
    this.recordsPerBlock = recordsPerBlock;
  }

  @Override
  public void onWaiting(String reason) {
    if (!reason.equals(waitingFor)) {
      log.warn("waiting: {}", reason);
    }
    waitingFor = reason;
  }

  @Override
  public void onHashing(int height, Selection prices) {
    if (height != lastHeight + 1 || !waitingFor.isEmpty()) {
      log.info("mining from block {}", height);
    }
    lastHeight = height;
    waitingFor = "";
  }

  @Override
  public void onSubmitted(MinedBlock block) {
    int found = block.search().best().size();
    String shortfall =
        found < recordsPerBlock && block.search().hashes() > 0
            ? "; no "
                + (found == 0 ? "" : "other ")
                + "nonce reached the floor "
                + block.floor()
                + " (miner.cutoff)"
            : "";
    String best =
        block.submitted().isEmpty()
            ? ""
            : ", best " + block.submitted().getFirst().find().difficulty();
    log.info(
        "block {}: hashed at {} for {} s; submitted {}{}{}",
        block.height(),
        Figures.hashrate(block.search().hashrate()),
        Math.round(block.search().seconds()),
        Figures.count(block.submitted().size(), "record"),
        best,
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
  public void onWarning(String message) {
    log.warn("{}", message);
  }

  @Override
  public void onError(NodeException error) {
    log.warn("{}; still trying", error.getMessage());
  }

  @Override
  public void onRecovery(BlockClock now) {
    log.info("the node answers again, at block {}", now.height());
  }

  @Override
  public void onStepBack(BlockClock before, BlockClock now) {
    log.warn(
        "the node stepped back from block {} minute {} to block {} minute {}",
        before.height(),
        before.minute(),
        now.height(),
        now.minute());
  }

  private static String whyNoWinners(GradedBlock block) {
    int needed = block.rules().version().winners();
    if (block.entries().size() < needed) {
      return "it needs "
          + needed
          + " records and has "
          + block.entries().size()
          + "; if few others mine here, raise miner.records_per_block";
    }
    Optional<Refusal> commonest =
        Refusals.counted(block).entrySet().stream()
            .max(Map.Entry.comparingByValue())
            .map(Map.Entry::getKey);
    String fault =
        block.valid().size() >= needed
            ? "too few of its records' proofs of work hold on our table"
            : "most of its invalid records fail because " + commonest.orElseThrow().description();
    return fault + "; check that network.table_bits and network.activate_all are the network's";
  }
}
