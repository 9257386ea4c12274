package pegminer.app.mining;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import pegminer.app.monitoring.Problem;
import pegminer.app.spending.CreditLog;
import pegminer.grader.GradedBlock;
import pegminer.miner.nodes.NodePool;
import pegminer.miner.nodes.NodeProblem;
import pegminer.miner.round.BlockResult;
import pegminer.miner.round.PriceLoss;
import pegminer.miner.round.RecordOutcome;
import tools.jackson.databind.node.ObjectNode;

/** What is wrong with the round, and what to do about it. */
public record RoundProblems(MinerState state, NodePool nodes, CreditLog credits)
    implements Consumer<ObjectNode> {
  @Override
  public void accept(ObjectNode status) {
    List<NodeProblem> ofNodes =
        nodes.statuses().stream().flatMap(node -> node.problem().stream()).toList();
    ofNodes.forEach(problem -> new Problem(problem.text(), problem.kind().cure()).addTo(status));
    state
        .obstacle()
        .filter(why -> ofNodes.stream().noneMatch(problem -> problem.text().equals(why)))
        .ifPresent(why -> new Problem("waiting: " + why, "").addTo(status));
    state
        .credits()
        .flatMap(credits::shortage)
        .ifPresent(
            shortage ->
                new Problem(shortage, "run: pegminer credits buy AMOUNT --from KEY").addTo(status));
    lostOnPrice().ifPresent(problem -> problem.addTo(status));
    state
        .newest()
        .filter(GradedBlock::isDisputed)
        .ifPresent(
            block ->
                new Problem(
                        "most of block "
                            + block.rules().height()
                            + "'s work names other winners than ours",
                        "check the network section, and run: pegminer sync --full")
                    .addTo(status));
    state.recent().stream()
        .findFirst()
        .flatMap(RoundProblems::wasted)
        .ifPresent(problem -> problem.addTo(status));
  }

  private static Optional<Problem> wasted(BlockResult result) {
    return result.mined().submitted().stream()
        .map(record -> RecordOutcome.detailOf(record.entry().hash(), result.graded()))
        .filter(
            detail ->
                List.of(RecordOutcome.INVALID, RecordOutcome.NOT_LANDED, RecordOutcome.NO_WINNERS)
                    .contains(detail.outcome()))
        .findFirst()
        .map(
            detail ->
                new Problem(
                    "a record of block "
                        + result.mined().height()
                        + " was wasted: "
                        + detail.explanation(),
                    "see the recent events, and run: pegminer doctor"));
  }

  private Optional<Problem> lostOnPrice() {
    Optional<PriceLoss> run = state.priceLoss();
    if (run.isPresent()) {
      return Optional.of(new Problem(PriceLossText.of(run.get()), ""));
    }
    return state.recent().stream()
        .findFirst()
        .filter(result -> !result.losingPrices().isEmpty())
        .map(
            result ->
                new Problem(
                    "block "
                        + result.mined().height()
                        + " was lost on price: "
                        + PriceLossText.cures(result.losingPrices()),
                    ""));
  }
}
