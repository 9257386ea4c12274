package pegminer.app.mining;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import pegminer.app.explorer.Explorer;
import pegminer.factom.Hash;
import pegminer.grader.PriceRecord;
import pegminer.miner.money.TokenAmount;
import pegminer.miner.opr.PriceReview;
import pegminer.miner.round.BlockResult;
import pegminer.miner.round.MinedBlock;
import pegminer.miner.round.RecordOutcome;
import pegminer.miner.submit.Submission;

/** The round's part of the dashboard. */
record RoundStatus(
    String phase,
    Optional<Double> networkHashrate,
    Optional<Double> shareHashed,
    List<BlockRow> blocks,
    List<PriceRow> prices,
    List<WinnerRow> winners) {
  record BlockRow(
      int height, double hashrate, TokenAmount reward, int withheld, List<RecordRow> records) {}

  record RecordRow(Hash hash, String outcome, String why, Optional<Integer> place) {}

  record PriceRow(
      String asset, String source, BigDecimal ours, double consensus, double deviation) {}

  record WinnerRow(String miner, String address, String record) {}

  static RoundStatus of(MinerState state, RoundFigures figures) {
    return new RoundStatus(
        state.phase(),
        figures.networkHashrate(),
        figures.shareHashed(),
        state.recent().stream().map(RoundStatus::block).toList(),
        state.lastResult().stream()
            .flatMap(result -> result.priceReview().comparisons().stream())
            .map(RoundStatus::price)
            .toList(),
        state.newest().stream()
            .flatMap(block -> block.graded().stream())
            .filter(placed -> placed.payout() > 0)
            .map(placed -> winner(placed.record()))
            .toList());
  }

  private static BlockRow block(BlockResult result) {
    MinedBlock mined = result.mined();
    return new BlockRow(
        mined.height(),
        mined.search().hashrate(),
        result.reward(),
        mined.withheld().size(),
        mined.submitted().stream().map(ours -> record(ours, result)).toList());
  }

  private static RecordRow record(Submission ours, BlockResult result) {
    Hash hash = ours.entry().hash();
    RecordOutcome.Detail detail = RecordOutcome.detailOf(hash, result.graded());
    return new RecordRow(
        hash, detail.outcome().toString(), LossReason.of(ours, result), detail.place());
  }

  private static PriceRow price(PriceReview.Comparison c) {
    return new PriceRow(
        c.asset(), c.ours().source(), c.ours().price().dollars(), c.consensus(), c.deviation());
  }

  private static WinnerRow winner(PriceRecord record) {
    return new WinnerRow(
        Explorer.shortened(record.opr().minerId()), record.opr().address(), record.shortHash());
  }
}
