package pegminer.app.mining;

import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pegminer.app.text.Refusals;
import pegminer.grader.Difficulty;
import pegminer.grader.GradedBlock;
import pegminer.miner.round.BlockResult;
import pegminer.miner.round.MinedBlock;
import pegminer.miner.round.RoundEvent;
import pegminer.miner.submit.Submission;
import pegminer.text.Figures;

/** Tells the operator what the round is doing, and each trouble once. */
final class RoundLog implements Consumer<RoundEvent> {
  private static final Logger log = LoggerFactory.getLogger(RoundLog.class);
  private static final int BLOCKS_BETWEEN_SYNC_REPORTS = 1000;

  private final PriceLog prices;
  private final Predicate<IOException> isNodeProblem;
  private final UnaryOperator<String> advice;
  private String waitingFor = "";
  private int lastHeight = -1;

  /** A wait that {@code isNodeProblem} has been logged as that already. */
  RoundLog(Predicate<IOException> isNodeProblem, UnaryOperator<String> advice) {
    this.isNodeProblem = isNodeProblem;
    this.advice = advice;
    this.prices = new PriceLog(advice);
  }

  @Override
  public void accept(RoundEvent event) {
    switch (event) {
      case RoundEvent.Waiting(IOException cause) -> onWaiting(cause);
      case RoundEvent.NoLongerWaiting() -> waitingFor = "";
      case RoundEvent.Syncing(int done, int total) when done % BLOCKS_BETWEEN_SYNC_REPORTS == 0 ->
          log.info("syncing: graded {} of {}", done, Figures.count(total, "block"));
      case RoundEvent.PredictionChecked(int height, boolean hit) when !hit ->
          log.info(
              "block {}: the last block's winners were not the predicted ones, so hashing starts again",
              height);
      case RoundEvent.Hashing search -> onHashing(search);
      case RoundEvent.Submitted(MinedBlock block) -> onSubmitted(block);
      case RoundEvent.Graded(BlockResult result) -> onGraded(result);
      case RoundEvent.Disputed(GradedBlock block) -> onDispute(block);
      case RoundEvent.Resynced(GradedBlock block) -> onResync(block);
      case RoundEvent.Warning(String message) -> log.warn("{}", message);
      case RoundEvent.Syncing _,
          RoundEvent.PredictionChecked _,
          RoundEvent.Newest _,
          RoundEvent.Predicting _ -> {}
    }
  }

  private void onWaiting(IOException cause) {
    String reason = String.valueOf(cause.getMessage());
    if (!reason.equals(waitingFor) && !isNodeProblem.test(cause)) {
      log.warn("waiting: {}", advice.apply(reason));
    }
    waitingFor = reason;
  }

  private void onHashing(RoundEvent.Hashing search) {
    if (search.height() != lastHeight + 1 || !waitingFor.isEmpty()) {
      log.info("mining from block {}", search.height());
    }
    lastHeight = search.height();
    prices.onHashing(search.prices(), search.loss());
  }

  private static void onSubmitted(MinedBlock block) {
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
            ? "; no %snonce reached the floor %s (miner.cutoff)"
                .formatted(found == 0 ? "" : "other ", block.floor())
            : "";
    List<Submission> records = block.dryRun() ? block.withheld() : block.submitted();
    Optional<Difficulty> best =
        records.stream().map(r -> r.find().difficulty()).max(Comparator.naturalOrder());
    log.info(
        "block {}: hashed at {} for {} s; {} {}{}",
        block.height(),
        Figures.hashrate(block.search().hashrate()),
        Math.round(block.search().seconds()),
        block.dryRun() ? "would have submitted" : "submitted",
        Figures.count(records.size(), "record"),
        best.map(difficulty -> ", best " + difficulty).orElse("") + shortfall);
  }

  private void onGraded(BlockResult result) {
    prices.onGraded(result);
    GradedBlock block = result.graded();
    if (block.graded().isEmpty()) {
      log.warn("block {} has no winners: {}", block.rules().height(), whyNoWinners(block));
    }
  }

  private static void onDispute(GradedBlock block) {
    log.error(
        "DISAGREEMENT WITH THE NETWORK: most of block {}'s proof of work names other previous winners than ours; if the network is right, our records are invalid",
        block.rules().height());
  }

  private static void onResync(GradedBlock after) {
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

  static String whyNoWinners(GradedBlock block) {
    int needed = block.rules().version().winners();
    String check = "; check that network.table_bits and network.activate_all are the network's";
    if (block.valid().size() >= needed) {
      return "too few of its records' proofs of work hold on our table" + check;
    }
    String shortage =
        "it needs %s valid records and has %s; if few others mine here, raise miner.records_per_block"
            .formatted(needed, block.valid().size());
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
