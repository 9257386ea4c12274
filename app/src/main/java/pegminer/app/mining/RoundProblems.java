package pegminer.app.mining;

import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import pegminer.app.hashing.HashPower;
import pegminer.app.network.NetworkService;
import pegminer.app.process.Problem;
import pegminer.factom.rpc.NodeException;
import pegminer.grader.GradedBlock;
import pegminer.miner.round.BlockResult;
import pegminer.miner.round.RecordOutcome;
import pegminer.text.Figures;

/** What is wrong with the round now, and what to do about it. */
record RoundProblems(MinerState state, NetworkService network, HashPower hashPower) {
  /** Stands in for two blocks until a node has said how long they are. */
  private static final Duration FIRST_GRACE = Duration.ofMinutes(2);

  private static final Set<RecordOutcome> WASTED =
      Set.of(RecordOutcome.INVALID, RecordOutcome.NOT_LANDED, RecordOutcome.NO_WINNERS);

  Stream<Problem> all() {
    return Stream.of(
            idle()
                .or(this::unsent)
                .or(() -> hashPower.stall(network.blockLength()))
                .map(Problem.Kind.STALLED::of),
            state
                .obstacle()
                .filter(cause -> !isNodeProblem(cause))
                .map(cause -> Problem.Kind.WAITING.of("waiting: " + cause.getMessage())),
            lostOnPrice().map(Problem.Kind.LOST_ON_PRICE::of),
            state.newest().filter(GradedBlock::isDisputed).map(RoundProblems::dispute),
            state.lastResult().flatMap(RoundProblems::wasted))
        .flatMap(Optional::stream);
  }

  /** Whether the nodes' own problems say it already. */
  boolean isNodeProblem(IOException cause) {
    return cause instanceof NodeException && whyNoNode().isPresent();
  }

  private Optional<String> whyNoNode() {
    return network
        .problems()
        .filter(problem -> problem.kind() == Problem.Kind.NO_NODE)
        .map(Problem::cause)
        .findFirst();
  }

  private Optional<String> idle() {
    Duration idle = state.sinceLastStart();
    if (idle.compareTo(
            network.blockLength().map(block -> block.multipliedBy(2)).orElse(FIRST_GRACE))
        <= 0) {
      return Optional.empty();
    }
    Optional<String> why = whyNoNode().or(() -> state.obstacle().map(IOException::getMessage));
    return Optional.of(
        "no block has been started for " + Figures.age(idle) + why.map(": "::concat).orElse(""));
  }

  private Optional<String> unsent() {
    return state
        .lastMined()
        .filter(
            b -> !b.search().best().isEmpty() && b.submitted().isEmpty() && b.withheld().isEmpty())
        .map(block -> "none of block " + block.height() + "'s finds could be submitted");
  }

  private Optional<String> lostOnPrice() {
    Optional<BlockResult> lost = state.lastResult().filter(last -> !last.losingPrices().isEmpty());
    return state.priceLoss().map(PriceLossText::of).or(() -> lost.map(RoundProblems::lostOnPrice));
  }

  private static String lostOnPrice(BlockResult result) {
    return "block %s was lost on price: %s"
        .formatted(result.mined().height(), PriceLossText.cures(result.losingPrices()));
  }

  private static Problem dispute(GradedBlock block) {
    return Problem.Kind.DISPUTE.of(
        "most of block " + block.rules().height() + "'s work names other winners than ours",
        "check the network section, and run: pegminer sync --full");
  }

  private static Optional<Problem> wasted(BlockResult result) {
    return result.mined().submitted().stream()
        .map(record -> RecordOutcome.detailOf(record.entry().hash(), result.graded()))
        .filter(detail -> WASTED.contains(detail.outcome()))
        .findFirst()
        .map(
            detail ->
                Problem.Kind.WASTED_RECORD.of(
                    "a record of block %s was wasted: %s"
                        .formatted(result.mined().height(), detail.explanation()),
                    "see the recent events, and run: pegminer doctor"));
  }
}
