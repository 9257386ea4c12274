package pegminer.app.mining;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import okio.ByteString;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pegminer.app.cli.Terminal;
import pegminer.factom.Hash;
import pegminer.grader.BlockRules;
import pegminer.grader.Difficulty;
import pegminer.grader.GradedBlock;
import pegminer.grader.Grader;
import pegminer.grader.Opr;
import pegminer.grader.OprVersion;
import pegminer.grader.Prices;
import pegminer.grader.ProofOfWork;
import pegminer.grader.RawRecord;
import pegminer.miner.opr.OprDraft;
import pegminer.miner.round.BlockResult;
import pegminer.miner.round.MinedBlock;
import pegminer.miner.search.Find;
import pegminer.miner.search.NonceSearch;
import pegminer.miner.submit.Submission;
import pegminer.polling.Selection;

class LossReasonTest {
  private static final ProofOfWork WORK = new ProofOfWork(Terminal.TEN_BITS);
  private static final BlockRules RULES =
      new BlockRules(2, OprVersion.V5, Collections.nCopies(25, ""));

  @ParameterizedTest
  @CsvSource({"30, the winners, 24", "55, the best 50, 49"})
  void aRecordInsideTheBandLostForWantOfWork(int place, String among, int lastOfThose) {
    Opr opr =
        new Opr(
            Terminal.PAYOUT,
            "a",
            2,
            RULES.previousWinners(),
            Prices.of(Collections.nCopies(OprVersion.V5.assets().size(), BigDecimal.ONE)));
    OprDraft draft = new OprDraft(RULES, Selection.EMPTY, opr.encode(OprVersion.V5));
    List<Submission> records =
        IntStream.range(0, 60)
            .mapToObj(i -> ByteString.encodeUtf8("n" + i))
            .map(nonce -> new Find(nonce, WORK.difficulty(draft.oprHash(), nonce)))
            .sorted(Comparator.comparing(Find::difficulty).reversed())
            .map(find -> Submission.of(Hash.ZERO, draft, find))
            .toList();
    GradedBlock block =
        new Grader(WORK)
            .grade(RULES, records.stream().map(record -> RawRecord.of(record.entry())).toList());
    MinedBlock mined =
        new MinedBlock(
            2,
            Selection.EMPTY,
            Difficulty.ZERO,
            1,
            new NonceSearch.Outcome(List.of(), Duration.ZERO, List.of()),
            List.of(records.get(place)),
            List.of(),
            false);
    double times = chanceOf(records.get(place)) / chanceOf(records.get(lastOfThose));

    assertThat(LossReason.of(records.get(place), new BlockResult(mined, block)))
        .isEqualTo(
            String.format(Locale.ROOT, "it took %.2f times its work to be among %s", times, among));
  }

  private static double chanceOf(Submission record) {
    return (double) (~record.find().difficulty().bits() >>> 1);
  }
}
