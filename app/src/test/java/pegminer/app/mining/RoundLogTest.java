package pegminer.app.mining;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import okio.ByteString;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pegminer.factom.Hash;
import pegminer.grader.BlockRules;
import pegminer.grader.GradedBlock;
import pegminer.grader.Grader;
import pegminer.grader.OprVersion;
import pegminer.grader.ProofOfWork;
import pegminer.grader.RawRecord;
import pegminer.lxrhash.LxrHash;
import pegminer.lxrhash.Table;
import pegminer.lxrhash.TableSpec;

class RoundLogTest {
  @ParameterizedTest
  @ValueSource(ints = {0, 40})
  void aBlockShortOfRecordsNamesTheSettingWhateverJunkItHolds(int junk) {
    Grader grader =
        new Grader(new ProofOfWork(new LxrHash(Table.inMemory(TableSpec.PEGNET.withBits(8)))));
    GradedBlock block =
        grader.grade(
            new BlockRules(2, OprVersion.V5, List.of()),
            Collections.nCopies(junk, new RawRecord(Hash.ZERO, List.of(), ByteString.EMPTY)));
    assertThat(RoundLog.whyNoWinners(block))
        .contains("needs 25 valid records and has 0", "miner.records_per_block");
  }
}
