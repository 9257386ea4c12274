package pegminer.app.mining;

import java.util.Optional;
import java.util.function.Supplier;
import pegminer.app.monitoring.HashrateService;
import pegminer.app.network.NetworkService;
import pegminer.factom.FactoidAddress;
import pegminer.grader.GradedBlock;
import pegminer.grader.NetworkEffort;
import pegminer.miner.opr.OwnRecords;

/** Figures that need the round's state, the node's clock and our hashrate together. */
record RoundFigures(
    MinerState state,
    NetworkService network,
    HashrateService hashrate,
    Supplier<FactoidAddress> payout) {
  /** The share of a block that the Go miner hashes for. */
  private static final double OTHERS_SHARE = 0.8;

  /** Saved blocks that are not graded yet. */
  Optional<Integer> syncLag() {
    Optional<Integer> graded = state.newest().map(block -> block.rules().height());
    return network
        .reading()
        .flatMap(r -> graded.map(height -> Math.max(0, r.clock().savedHeight() - height)));
  }

  Optional<Double> shareHashed() {
    return blockSeconds()
        .flatMap(seconds -> state.lastMined().map(block -> block.search().seconds() / seconds));
  }

  /**
   * Ours as it is measured, since our few records would say little of it, and the others' as their
   * records imply.
   */
  Optional<Double> networkHashrate() {
    Optional<Double> others = state.newest().flatMap(this::othersHashes);
    return blockSeconds()
        .flatMap(
            seconds -> others.map(hashes -> hashes / (OTHERS_SHARE * seconds) + hashrate.rate()));
  }

  private Optional<Double> othersHashes(GradedBlock block) {
    long others =
        block.graded().stream()
            .map(GradedBlock.Placed::record)
            .filter(new OwnRecords(payout.get()).negate())
            .count();
    return block.effort().map(all -> new NetworkEffort((int) others, all.difficulty()).hashes());
  }

  private Optional<Double> blockSeconds() {
    return network.blockLength().map(length -> (double) length.toSeconds());
  }
}
