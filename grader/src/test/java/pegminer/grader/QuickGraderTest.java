package pegminer.grader;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import okio.ByteString;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pegminer.factom.Entry;
import pegminer.factom.rpc.NodeException;

class QuickGraderTest {
  private static final Grader GRADER = new Grader(Records.WORK);
  private static final Network NETWORK = Network.TESTNET;

  @TempDir Path folder;
  private FakeChain chain;
  private BlockStore store;

  @BeforeEach
  void start() throws IOException {
    chain = new FakeChain(NETWORK);
    store = BlockStore.open(file());
  }

  @AfterEach
  void stop() throws IOException {
    store.close();
    chain.stop();
  }

  @Test
  void carriesWinnersOverThinBlocksAndGaps() throws IOException {
    GradedBlock first = mine(2, List.of(), 30);
    mine(3, first.winners(), 24);
    GradedBlock last = mine(6, first.winners(), 25);

    assertThat(grader().grade(6).winners()).isEqualTo(last.winners()).isNotEqualTo(first.winners());
    assertThat(grader().grade(3).valid()).hasSize(24);
    assertThat(grader().grade(3).winners()).isEqualTo(first.winners());
    assertThat(grader().grade(5).entries()).isEmpty();
    assertThat(grader().rulesAt(6).previousWinners()).isEqualTo(first.winners());
    assertThat(grader().rulesAt(2).previousWinners()).hasSize(25).containsOnly("");
  }

  @Test
  void aRestartReadsTheSameBlockFromTheStoreAndFetchesNothing() throws IOException {
    List<Entry> entries =
        new ArrayList<>(Records.mined(new BlockRules(2, OprVersion.V5, List.of()), 60));
    entries.add(3, new Entry(NETWORK.recordChain(), List.of(), ByteString.encodeUtf8("junk")));
    chain.add(2, entries);
    GradedBlock fresh = grader().grade(2);
    store.close();
    store = BlockStore.open(file());
    chain.objectsServed.set(0);

    assertThat(grader().grade(2))
        .usingRecursiveComparison()
        .withEqualsForType(ByteString::equals, ByteString.class)
        .isEqualTo(fresh);
    assertThat(fresh.entries().get(3).refusal()).contains(Refusal.EXT_IDS);
    assertThat(chain.objectsServed).hasValue(0);
  }

  @Test
  void neverGradesAPartialBlock() throws IOException {
    List<Entry> entries = Records.mined(new BlockRules(2, OprVersion.V5, List.of()), 30);
    chain.add(2, entries);
    ByteString withheld = chain.objects.remove(entries.get(17).hash());
    assertThatThrownBy(() -> grader().grade(2)).isInstanceOf(NodeException.NotFound.class);

    chain.objects.put(entries.get(17).hash(), withheld);
    assertThat(grader().grade(2).graded()).hasSize(30);
  }

  @Test
  void aNetworkThatIsResetIsGradedAfresh() throws IOException {
    GradedBlock old = mine(2, List.of(), 30);
    assertThat(grader().grade(2).winners()).isEqualTo(old.winners());
    chain.reset();
    assertThat(grader().grade(2).winners()).containsOnly("");
    GradedBlock renewed = mine(2, List.of(), 45);
    assertThat(grader().grade(2).winners())
        .isEqualTo(renewed.winners())
        .isNotEqualTo(old.winners());
  }

  @Test
  void followsMainNetsVersionsAndIgnoresWhatCameBefore() throws IOException {
    chain.stop();
    chain = new FakeChain(Network.MAINNET);
    chain.add(206_421, Records.mined(new BlockRules(206_421, OprVersion.V1, List.of()), 10));
    GradedBlock v1 = mine(new BlockRules(206_422, OprVersion.V1, List.of()), 10);
    GradedBlock v2 = mine(new BlockRules(210_330, OprVersion.V2, v1.winners()), 25);

    GradedBlock graded =
        new QuickGrader(chain.client(), Network.MAINNET, GRADER, store).grade(210_330);
    assertThat(graded.rules().previousWinners()).hasSize(10);
    assertThat(graded.winners()).hasSize(25).isEqualTo(v2.winners());
  }

  @Test
  void refusesAStoreFromANewerReleaseUntouched() throws Exception {
    Path newer = folder.resolve("newer.db");
    try (Connection connection = DriverManager.getConnection("jdbc:sqlite:" + newer);
        Statement sql = connection.createStatement()) {
      sql.execute("PRAGMA user_version = 999");
    }
    byte[] before = Files.readAllBytes(newer);
    assertThatThrownBy(() -> BlockStore.open(newer)).hasMessageContaining("newer pegminer");
    assertThat(newer).hasBinaryContent(before);
  }

  private GradedBlock mine(int height, List<String> previousWinners, int records) {
    return mine(new BlockRules(height, OprVersion.V5, previousWinners), records);
  }

  private GradedBlock mine(BlockRules rules, int records) {
    List<Entry> entries = Records.mined(rules, records);
    chain.add(rules.height(), entries);
    return GRADER.grade(rules, entries.stream().map(RawRecord::of).toList());
  }

  private QuickGrader grader() {
    return new QuickGrader(chain.client(), NETWORK, GRADER, store);
  }

  private Path file() {
    return folder.resolve("odd ?name#/blocks.db");
  }
}
